graph [
  node [
    id 0
    label "0"
    camp "a"
  ]
  node [
    id 1
    label "1"
    camp "b"
  ]
  node [
    id 2
    label "2"
    camp "a"
  ]
  node [
    id 3
    label "3"
    camp "b"
  ]
  node [
    id 4
    label "4"
    camp "a"
  ]
  node [
    id 5
    label "5"
    camp "b"
  ]
  node [
    id 6
    label "6"
    camp "a"
  ]
  edge [
    source 0
    target 1
  ]
  edge [
    source 0
    target 2
  ]
  edge [
    source 1
    target 2
  ]
  edge [
    source 1
    target 6
  ]
  edge [
    source 2
    target 3
  ]
  edge [
    source 3
    target 4
  ]
  edge [
    source 4
    target 5
  ]
  edge [
    source 5
    target 6
  ]
]
