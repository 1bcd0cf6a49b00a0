# For `amundsen stn`. The uplink may take up to 20 s, so the deadline can be met, but it cannot be promised.
constraints:
  - { id: uplink, from: origin, to: uplinked, min: 10 s, max: 20 s, contingent: true }
  - { id: buffer, from: uplinked, to: relay, max: 5 s }
  - { id: deadline, from: origin, to: relay, max: 18 s }
