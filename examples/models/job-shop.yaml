# Three jobs on three machines, as an Episodic CSP. Each machine is a variable that says which job it holds.
name: Job shop
objective: makespan
resolution: 1

variables:
  saw: [idle, table, chair, shelf]
  drill: [idle, table, chair, shelf]
  booth: [idle, table, chair, shelf]

episodes:
  - { id: saw table, duration: 4, require: saw == table }
  - { id: drill table, duration: 3, require: drill == table }
  - { id: paint table, duration: 2, require: booth == table }
  - { id: drill chair, duration: 2, require: drill == chair }
  - { id: saw chair, duration: 3, require: saw == chair }
  - { id: paint chair, duration: 4, require: booth == chair }
  - { id: saw shelf, duration: 2, require: saw == shelf }
  - { id: paint shelf, duration: 3, require: booth == shelf }
  - { id: drill shelf, duration: 3, require: drill == shelf }

constraints:
  - { from: saw table.end, to: drill table.start }
  - { from: drill table.end, to: paint table.start }
  - { from: drill chair.end, to: saw chair.start }
  - { from: saw chair.end, to: paint chair.start }
  - { from: saw shelf.end, to: paint shelf.start }
  - { from: paint shelf.end, to: drill shelf.start }
