{
  "name":"crv_rise",
  "resourceType":"GMAnimCurve",
  "function":0,
  "channels":[{"name":"y","points":[{"x":0.0,"y":0.0,},{"x":1.0,"y":8.0,},],},],
}
