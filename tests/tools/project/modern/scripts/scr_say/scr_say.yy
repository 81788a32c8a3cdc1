{"name":"scr_say","resourceType":"GMScript",}
