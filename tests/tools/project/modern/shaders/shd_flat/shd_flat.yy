{"name":"shd_flat","resourceType":"GMShader","type":1,}
