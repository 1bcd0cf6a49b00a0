# One orbit of a small Earth observer, as a TCMP. Times are in minutes and power in watts.
name: Spacecraft
horizon: 90

types:
  instrument:
    parameters: { standby: 0, active: null }
    variables:
      power: { type: real, min: 0 }
    locations:
      idle: power == standby
      working: power == active

automata:
  array:
    variables:
      supply: { type: real, min: 0 }
    locations:
      sunlit: supply == 150
      eclipsed: supply == 75 # from the battery
  camera: { type: instrument, parameters: { standby: 4, active: 42.5 } }
  radar: { type: instrument, parameters: { active: 85 } }
  radio:
    variables:
      power: { type: real, min: 0 }
    controls:
      rate: { type: real, min: 0, max: 50 } # Mbit/s
      key: [down, up]
    locations:
      silent: [power == 2, rate == 0]
      sending: power == 10 + 1.5 * rate
    transitions:
      - { from: silent, to: sending, guard: { key: up } }
      - { from: sending, to: silent, guard: { key: down } }

variables:
  load: real
controls:
  attitude: [sun, nadir, station]

invariants:
  - load == 8 + camera.power + radar.power + radio.power
  - load <= 0.8 * array.supply

initial: { array: sunlit, camera: idle, radar: idle, radio: silent }

conditions:
  - { start: 55, end: 90, state: { array: eclipsed } }

goals:
  - id: photograph
    state: { camera: working, attitude: nadir }
    duration: 12
    release: 10
    deadline: 40
  - id: scan
    state: { radar: working, attitude: nadir }
    duration: 15
    release: 10
    deadline: 45
  - id: downlink
    state: { radio: sending, attitude: station }
    constant: [radio.rate] # the ground station cannot follow a change
    duration: 10
    release: 50
    deadline: 62
    modes:
      - { id: fast, require: radio.rate >= 40, utility: 5 }
      - { id: slow, require: radio.rate >= 20, utility: 3 }
  - id: night scan
    state: { radar: working }
    duration: 5
    release: 65
    optional: true
    utility: 4

constraints:
  - { id: process the pictures, from: photograph.end, to: downlink.start, min: 20 }
