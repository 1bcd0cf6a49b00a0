# After appendix A.1 of Chen's thesis. A video joins a file transfer that fills the direct link. Only that link is
# quick enough for the video, and only with error correction is it clean enough, so the transfer must go round.
name: Video needs FEC
horizon: 2 min
links:
  - { from: 9, to: 3, duplex: true, capacity: 5 Mbps, loss: 1.5%, delay: 10 ms }
  - { from: 9, to: 1, duplex: true, capacity: 5 Mbps, loss: 1.5%, delay: 10 ms }
  - { from: 1, to: 3, duplex: true, capacity: 5 Mbps, loss: 1.5%, delay: 10 ms }
flows:
  - { id: FTP, from: 9, to: 3, volume: 560 Mb, deadline: 120 s }
  - id: video
    from: 9
    to: 3
    rate: 1 Mbps
    release: 30 s
    duration: 90 s
    maxLoss: 1%
    maxDelay: 15 ms
    fec: [{ source: 3, parity: 1 }]
