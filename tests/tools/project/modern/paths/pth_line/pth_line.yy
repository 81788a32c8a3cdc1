{
  "name":"pth_line",
  "resourceType":"GMPath",
  "closed":false,
  "kind":0,
  "precision":4,
  "points":[{"x":0.0,"y":0.0,"speed":100.0,},{"x":30.0,"y":40.0,"speed":50.0,},],
}
