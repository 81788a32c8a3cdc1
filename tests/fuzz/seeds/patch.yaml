gml_Object_obj_player_Step_0:
- type: findappend
  find: x
  code: |-
    + 1
spr_player: {frames: 2, x: 1, sepmasks: 1}
