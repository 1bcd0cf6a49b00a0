# Vehicle routing with time windows, as an Episodic CSP: two vans, four customers, times in minutes.
#
# `<customer>.van` is the van that serves a customer, and `<customer>.parked` the van that stands there now. The
# episode "a to b" lasts as long as the drive, from the end of the visit to a, and keeps a's van away from b.
name: Deliveries
resolution: 1

parameters: { capacity: 8 }

variables:
  bakery.van: [red, blue]
  bakery.parked: [none, red, blue]
  clinic.van: [red, blue]
  clinic.parked: [none, red, blue]
  school.van: [red, blue]
  school.parked: [none, red, blue]
  garage.van: [red, blue]
  garage.parked: [none, red, blue]

invariants:
  - >-
    (if bakery.van == red then 4 else 0) +
    (if clinic.van == red then 3 else 0) +
    (if school.van == red then 5 else 0) +
    (if garage.van == red then 2 else 0) <= capacity
  - >-
    (if bakery.van == blue then 4 else 0) +
    (if clinic.van == blue then 3 else 0) +
    (if school.van == blue then 5 else 0) +
    (if garage.van == blue then 2 else 0) <= capacity
  # A van stands at one place at a time.
  - bakery.parked == none or not bakery.parked in [clinic.parked, school.parked, garage.parked]
  - clinic.parked == none or not clinic.parked in [school.parked, garage.parked]
  - school.parked == none or school.parked != garage.parked

events: [home]

episodes:
  - {
      id: day,
      start: origin,
      end: home,
      deadline: 60,
      utility: 0,
      constant: [bakery.van, clinic.van, school.van, garage.van],
    }
  - { id: bakery, duration: 5, release: 10, deadline: 25, require: bakery.parked == bakery.van }
  - { id: clinic, duration: 5, release: 15, deadline: 40, require: clinic.parked == clinic.van }
  - { id: school, duration: 5, release: 20, deadline: 50, require: school.parked == school.van }
  - { id: garage, duration: 5, release: 30, deadline: 70, require: garage.parked == garage.van }
  - { id: bakery to clinic, start: bakery.end, duration: 8, utility: 0, require: clinic.parked != bakery.van }
  - { id: bakery to school, start: bakery.end, duration: 25, utility: 0, require: school.parked != bakery.van }
  - { id: bakery to garage, start: bakery.end, duration: 18, utility: 0, require: garage.parked != bakery.van }
  - { id: clinic to bakery, start: clinic.end, duration: 8, utility: 0, require: bakery.parked != clinic.van }
  - { id: clinic to school, start: clinic.end, duration: 20, utility: 0, require: school.parked != clinic.van }
  - { id: clinic to garage, start: clinic.end, duration: 22, utility: 0, require: garage.parked != clinic.van }
  - { id: school to bakery, start: school.end, duration: 25, utility: 0, require: bakery.parked != school.van }
  - { id: school to clinic, start: school.end, duration: 20, utility: 0, require: clinic.parked != school.van }
  - { id: school to garage, start: school.end, duration: 14, utility: 0, require: garage.parked != school.van }
  - { id: garage to bakery, start: garage.end, duration: 18, utility: 0, require: bakery.parked != garage.van }
  - { id: garage to clinic, start: garage.end, duration: 22, utility: 0, require: clinic.parked != garage.van }
  - { id: garage to school, start: garage.end, duration: 14, utility: 0, require: school.parked != garage.van }

constraints:
  - { from: origin, to: bakery.start, min: 10 } # from the depot
  - { from: bakery.end, to: home, min: 10 }
  - { from: origin, to: clinic.start, min: 15 } # from the depot
  - { from: clinic.end, to: home, min: 15 }
  - { from: origin, to: school.start, min: 20 } # from the depot
  - { from: school.end, to: home, min: 20 }
  - { from: origin, to: garage.start, min: 12 } # from the depot
  - { from: garage.end, to: home, min: 12 }
