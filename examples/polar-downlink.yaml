# A mission without a plan. Two satellites share a relay, whose one pass over the ground station is too short for both
# of the large downloads. The planner names them, and says what would have to change.
name: Polar downlink
horizon: 45 min

nodes:
  - { id: Imager, x: 0, y: 4 }
  - { id: Radar, x: 0, y: 0 }
  - { id: Relay, x: 4, y: 2 }
  - { id: Svalbard, x: 9, y: 4 }
  - { id: Troll, x: 9, y: 0 }
  - { id: Control, x: 13, y: 2 }

links:
  - { from: Imager, to: Relay, duplex: true, capacity: 600 Mbps, delay: 12 ms }
  - { from: Radar, to: Relay, duplex: true, capacity: 600 Mbps, delay: 12 ms }
  - { from: Relay, to: Svalbard, duplex: true, capacity: 500 Mbps, delay: 8 ms, available: [[5 min, 19 min]] }
  - { from: Relay, to: Troll, duplex: true, capacity: 500 Mbps, delay: 8 ms, available: [[30 min, 42 min]] }
  - { from: Svalbard, to: Control, duplex: true, capacity: 1 Gbps, delay: 20 ms }
  - { from: Troll, to: Control, duplex: true, capacity: 1 Gbps, delay: 280 ms }

flows:
  - { id: Flood images, from: Imager, to: Control, rate: 400 Mbps, duration: 9 min, deadline: 20 min }
  - { id: Sea ice scan, from: Radar, to: Control, rate: 300 Mbps, duration: 8 min, release: 3 min, deadline: 25 min }
  - { id: Telemetry, from: Radar, to: Control, rate: 20 Mbps, duration: 5 min }
  - { id: Commands, from: Control, to: Imager, rate: 2 Mbps, duration: 3 min, release: 25 min }
