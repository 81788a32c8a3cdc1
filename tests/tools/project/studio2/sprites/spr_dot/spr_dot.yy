{
 "id": "00000000-0000-0000-0000-000000000003",
 "modelName": "GMSprite",
 "mvc": "1.0",
 "name": "spr_dot",
 "width": 2,
 "height": 2,
 "xorig": 1,
 "yorig": 0,
 "bboxmode": 0,
 "bbox_left": 0,
 "bbox_top": 0,
 "bbox_right": 1,
 "bbox_bottom": 1,
 "colkind": 0,
 "sepmasks": false,
 "playbackSpeed": 15,
 "playbackSpeedType": 0,
 "frames": [
  {
   "id": "00000000-0000-0000-0000-000000000030"
  }
 ],
 "textureGroupId": "00000000-0000-0000-0000-000000000091"
}
