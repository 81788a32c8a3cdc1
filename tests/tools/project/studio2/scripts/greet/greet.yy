{
 "id": "00000000-0000-0000-0000-000000000004",
 "modelName": "GMScript",
 "mvc": "1.0",
 "name": "greet"
}
