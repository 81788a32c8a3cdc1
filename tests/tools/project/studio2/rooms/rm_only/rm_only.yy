{
 "id": "00000000-0000-0000-0000-000000000006",
 "modelName": "GMRoom",
 "mvc": "1.0",
 "name": "rm_only",
 "parentId": "00000000-0000-0000-0000-000000000000",
 "creationCodeFile": "",
 "roomSettings": {
  "Width": 40,
  "Height": 30
 },
 "instanceCreationOrderIDs": [
  "00000000-0000-0000-0000-000000000061",
  "00000000-0000-0000-0000-000000000060"
 ],
 "layers": [
  {
   "modelName": "GMRInstanceLayer",
   "name": "Instances",
   "depth": 0,
   "visible": true,
   "instances": [
    {
     "id": "00000000-0000-0000-0000-000000000060",
     "modelName": "GMRInstance",
     "name": "inst_60",
     "objId": "00000000-0000-0000-0000-000000000002",
     "x": 4,
     "y": 4,
     "colour": {
      "Value": 4278190335
     },
     "creationCodeFile": "",
     "properties": [
      {
       "objectId": "00000000-0000-0000-0000-000000000002",
       "propertyId": "00000000-0000-0000-0000-000000000022",
       "value": "custom"
      }
     ]
    },
    {
     "id": "00000000-0000-0000-0000-000000000061",
     "modelName": "GMRInstance",
     "name": "inst_61",
     "objId": "00000000-0000-0000-0000-000000000001",
     "x": 4,
     "y": 4,
     "colour": {
      "Value": 4278190335
     },
     "creationCodeFile": "InstanceCreationCode_inst_61.gml"
    }
   ]
  }
 ]
}
