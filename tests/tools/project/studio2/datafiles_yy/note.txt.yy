{
 "id": "00000000-0000-0000-0000-000000000007",
 "modelName": "GMIncludedFile",
 "mvc": "1.0",
 "name": "note.txt",
 "filePath": "datafiles",
 "CopyToMask": -1
}
