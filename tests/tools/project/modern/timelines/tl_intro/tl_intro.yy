{"name":"tl_intro","resourceType":"GMTimeline","momentList":[{"moment":1,},],}
