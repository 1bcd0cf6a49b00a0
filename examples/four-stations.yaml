# The motivating example of Jingkai Chen's thesis. The direct link from 1 to 4 is lost after four minutes, just as
# station 3 comes into view, so the call has to move and the file transfers have to wait.
name: Four stations
horizon: 8 min

links:
  - { from: 1, to: 2, duplex: true, capacity: 500 kbps, delay: 0.1 s, loss: 0.5% }
  - { from: 2, to: 4, duplex: true, capacity: 500 kbps, delay: 0.1 s, loss: 0.5% }
  - { from: 1, to: 4, duplex: true, capacity: 500 kbps, delay: 0.1 s, loss: 0.1%, available: [[0 min, 4 min]] }
  - { from: 1, to: 3, duplex: true, capacity: 500 kbps, delay: 0.1 s, loss: 0.1%, available: [[4 min, 8 min]] }
  - { from: 3, to: 4, duplex: true, capacity: 500 kbps, delay: 0.1 s, loss: 0.1%, available: [[4 min, 8 min]] }

flows:
  - { id: VOIP, from: 1, to: 4, rate: 200 kbps, duration: [360 s, 400 s], maxLoss: 0.5%, maxDelay: 0.3 s }
  - { id: FTP-A, from: 3, to: 4, rate: 360 kbps, duration: 180 s, maxLoss: 3%, maxDelay: 1 s }
  - { id: FTP-B, from: 2, to: 3, rate: 360 kbps, duration: 40 s, maxLoss: 3%, maxDelay: 1 s }

constraints:
  - { from: FTP-A.end, to: FTP-B.start, min: 10 s, max: 15 s }
