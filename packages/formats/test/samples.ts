/** One small file in each format that `importMission` reads. */
export const samples = {
  sndlib: `?SNDlib native format; type: network; version: 1.0
# network triangle
META (
  unit = MBITPERSEC
)
NODES (
  Oslo ( 10.75 59.91 )
  Bergen ( 5.32 60.39 )
  Bodo ( 14.40 67.28 )
)
LINKS (
  L1 ( Oslo Bergen ) 100.00 0.00 0.00 0.00 ( 400.00 1.00 )
  L2 ( Oslo Bodo ) 0.00 0.00 0.00 0.00 ( 155.00 1.00 622.00 3.00 )
)
DEMANDS (
  D1 ( Bergen Bodo ) 1 12.50 UNLIMITED
  D2 ( Bodo Oslo ) 1 3.00 2
)
ADMISSIBLE_PATHS (
  D1 (
    P_0 ( L1 L2 )
  )
)
`,
  sndlibXml: `<network xmlns="http://sndlib.zib.de/network"><meta><unit>GBITPERSEC</unit></meta>
<networkStructure><nodes coordinatesType="pixel">
<node id="a"><coordinates><x>1</x><y>2</y></coordinates></node><node id="b"/></nodes>
<links><link id="L"><source>a</source><target>b</target><preInstalledModule><capacity>2.5</capacity></preInstalledModule></link></links>
</networkStructure>
<demands><demand id="D"><source>b</source><target>a</target><demandValue>0.5</demandValue></demand></demands></network>`,
  graphml: `<?xml version="1.0" encoding="utf-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="node" attr.name="label"/>
  <key id="d1" for="edge" attr.name="LinkSpeedRaw"><default>1e9</default></key>
  <key id="d2" for="node" attr.name="Longitude"/>
  <key id="d3" for="node" attr.name="Latitude"/>
  <graph edgedefault="undirected">
    <node id="0"><data key="d0">R&amp;D</data><data key="d2">0</data><data key="d3">0</data></node>
    <node id="1"><data key="d0">Hub</data><data key="d2">90</data><data key="d3">0</data></node>
    <node id="2"><data key="d0">Hub</data></node>
    <edge source="0" target="1"><data key="d1">622000000.0</data></edge>
    <edge source="1" target="0"/>
    <edge source="1" target="2" directed="true"/>
    <edge source="2" target="2"/>
  </graph>
</graphml>`,
  gml: `Creator "a tool"
graph [
  label "Pair"
  node [ id 0 label "Z&#252;rich [1]" Longitude 8.5 Latitude 47.4 ]
  node [ id 1 label "007" ] # no position
  edge [ source 0 target 1 LinkSpeed "2.5" LinkSpeedUnits "G" ]
]`,
  nodeLink: JSON.stringify({
    directed: false,
    graph: { name: 'pair', demands: { 0: { 1: 6 } } },
    nodes: [
      { id: 0, name: 'a', pos: [4.5, 52.2] },
      { id: 1, name: '__proto__' },
    ],
    edges: [{ source: 0, target: 1, dist: 200, capacity: 10 }],
  }),
  ion: `1 1 ''
s
a range +0 +100 1 2 5
a range +100 +900 1 2 7
a contact +0 +60 1 1 1000
a contact +50 +150 1 2 1000 # crosses two ranges
@ +200
@ +100
a contact +0 +10 2 1 2000
a contact +20 +20 2 1 2000
m production 1000
`,
  pycgr: 'a contact +0000 +0060 01 02 3 4\n',
  hdtn: JSON.stringify({
    contacts: [
      { contact: 0, source: 1, dest: 2, startTime: 0, endTime: 30, rateBitsPerSec: 5000, owlt: 1 },
      { contact: 1, source: 1, dest: 2, startTime: 10, endTime: 20, rate: 2, owlt: 1 },
      { contact: 2, source: 2, dest: 1, startTime: 0, endTime: 9, rateBitsPerSec: 0 },
    ],
  }),
  asabr: 'node 0 earth\nnode 1 moon\ncontact 0 1 60 120 9600 1.3\ncontact 1 0 60 120 evl 4800 1.3\n',
  links: 'From,To,Capacity (Mbps),Start (min),End (min)\na,b,10,0,4\na,b,5,6,\nb,a,1,,\n',
  flows: 'id;from;to;Rate (Gbps);Duration;Max Loss;fec\nf;a;b;1,5;PT4M;0,5%;"3+1; 8+2"\n',
  mission: `horizon: 8 min
links:
  - &l { from: a, to: b, capacity: 1 Mbps, available: [[0, 4 min], { start: 5 min, end: inf, loss: 1% }] }
  - { <<: *l, from: c }
flows:
  - { id: f, from: a, to: b, rate: 2 kbps, duration: [1 s, 2 s], fec: [{ source: 3, parity: 1 }] }
constraints:
  - { from: origin, to: f.end, max: 1 min }
`,
};
