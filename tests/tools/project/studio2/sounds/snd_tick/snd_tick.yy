{
 "id": "00000000-0000-0000-0000-000000000005",
 "modelName": "GMSound",
 "mvc": "1.0",
 "name": "snd_tick",
 "kind": 0,
 "volume": 1,
 "audioGroupGuid": "00000000-0000-0000-0000-000000000090"
}
