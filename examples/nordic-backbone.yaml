# A night on an invented research network. The fibre from Stockholm to Helsinki is down for maintenance from 22:00 to
# 01:00. A thin northern route opens in its place, and two optional transfers find no room.
name: Nordic backbone
epoch: 2030-03-14T18:00:00Z
horizon: 12 h

nodes: # x is half the longitude, which keeps the proportions of a map at this latitude
  - { id: Reykjavík, x: -5, y: 64.1 } # moved east, to fit
  - { id: Bergen, x: 2.7, y: 60.4 }
  - { id: Oslo, x: 5.4, y: 59.9 }
  - { id: Trondheim, x: 5.2, y: 63.4 }
  - { id: Tromsø, x: 9.5, y: 69.6 }
  - { id: Luleå, x: 11.1, y: 65.6 }
  - { id: Kajaani, x: 13.9, y: 64.2 }
  - { id: Helsinki, x: 12.5, y: 60.2 }
  - { id: Stockholm, x: 9, y: 59.3 }
  - { id: Copenhagen, x: 6.3, y: 55.7 }

links:
  - { from: Reykjavík, to: Bergen, duplex: true, capacity: 40 Gbps, delay: 9 ms }
  - { from: Reykjavík, to: Copenhagen, duplex: true, capacity: 40 Gbps, delay: 14 ms }
  - { from: Bergen, to: Oslo, duplex: true, capacity: 100 Gbps, delay: 3 ms }
  - { from: Bergen, to: Trondheim, duplex: true, capacity: 40 Gbps, delay: 4 ms }
  - { from: Oslo, to: Trondheim, duplex: true, capacity: 100 Gbps, delay: 3 ms }
  - { from: Oslo, to: Stockholm, duplex: true, capacity: 100 Gbps, delay: 3 ms }
  - { from: Oslo, to: Copenhagen, duplex: true, capacity: 100 Gbps, delay: 4 ms }
  - { from: Stockholm, to: Copenhagen, duplex: true, capacity: 100 Gbps, delay: 4 ms }
  - { from: Stockholm, to: Luleå, duplex: true, capacity: 100 Gbps, delay: 5 ms }
  - { from: Trondheim, to: Tromsø, duplex: true, capacity: 40 Gbps, delay: 6 ms }
  - { from: Tromsø, to: Luleå, duplex: true, capacity: 40 Gbps, delay: 4 ms }
  - { from: Luleå, to: Kajaani, duplex: true, capacity: 40 Gbps, delay: 3 ms, available: [[4 h, 12 h]] }
  - { from: Kajaani, to: Helsinki, duplex: true, capacity: 100 Gbps, delay: 3 ms }
  - { from: Stockholm, to: Helsinki, duplex: true, capacity: 100 Gbps, delay: 3 ms, available: [[0, 4 h], [7 h, 12 h]] }

flows:
  - { id: Telescope feed, from: Oslo, to: Helsinki, rate: 24 Gbps, duration: 7 h, release: 2 h, deadline: 9 h }
  - { id: Climate run, from: Copenhagen, to: Kajaani, rate: 70 Gbps, duration: 3 h, release: 3 h, pinned: true }
  - { id: Radar archive, from: Tromsø, to: Stockholm, rate: 32 Gbps, duration: 3.5 h, deadline: 6 h }
  - { id: Radar products, from: Stockholm, to: Bergen, rate: 50 Gbps, duration: 2.5 h }
  - { id: Seismic data, from: Reykjavík, to: Oslo, rate: 30 Gbps, duration: 4 h, release: 1 h, deadline: 8 h }
  - {
      id: Genome sync,
      from: Helsinki,
      to: Copenhagen,
      rate: 80 Gbps,
      duration: 2 h,
      deadline: 4 h,
      optional: true,
      utility: 5,
    }
  - {
      id: Library backup,
      from: Trondheim,
      to: Kajaani,
      rate: 20 Gbps,
      duration: 2.5 h,
      release: 4 h,
      deadline: 7.5 h,
      optional: true,
      utility: 2,
    }
  - {
      id: Video mirror,
      from: Kajaani,
      to: Oslo,
      rate: 60 Gbps,
      duration: 3 h,
      deadline: 4 h,
      optional: true,
      utility: 2,
    }

constraints:
  - { id: processing, from: Radar archive.end, to: Radar products.start, min: 1 h }
