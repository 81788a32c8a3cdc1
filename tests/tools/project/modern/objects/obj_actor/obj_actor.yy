{
  "name":"obj_actor",
  "resourceType":"GMObject",
  "spriteId":{"name":"spr_hero","path":"sprites/spr_hero/spr_hero.yy",},
  "eventList":[{"eventType":0,"eventNum":0,"collisionObjectId":null,},],
  "properties":[
    {"name":"hp","varType":1,"value":"3",},
    {"name":"title","varType":2,"value":"the \"actor\"",},
    {"name":"armed","varType":3,"value":"False",},
    {"name":"moods","varType":6,"value":"\"calm\", \"sad\"","multiselect":true,},
  ],
  "physicsShape":1,
  "physicsShapePoints":[{"x":0.0,"y":0.0,},{"x":4.0,"y":4.0,},],
}
