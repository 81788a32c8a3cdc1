1.0.0←00000000-0000-0000-0000-000000000080←00000000-0000-0000-0000-000000000080|{
 "option_game_speed": 45
}←00000000-0000-0000-0000-000000000081|{
 "audioGroups": {
  "Additions": [
   {
    "Key": 1,
    "Value": {
     "id": "00000000-0000-0000-0000-000000000090",
     "modelName": "GMAudioGroup",
     "groupName": "effects"
    }
   }
  ]
 }
}←00000000-0000-0000-0000-000000000082|{
 "textureGroups": {
  "Additions": [
   {
    "Key": 1,
    "Value": {
     "id": "00000000-0000-0000-0000-000000000091",
     "modelName": "GMTextureGroup",
     "groupName": "Dots",
     "autocrop": false,
     "border": 1
    }
   }
  ]
 }
}
