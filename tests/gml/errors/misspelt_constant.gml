var colour = c_yelow;
// expect error: script.gml:1:14: error: nothing gives 'c_yelow' a value; did you mean 'c_yellow'?
