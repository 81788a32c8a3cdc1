var from = string(event_data[? "element_id"]);
if (global.traced) note(event_data[? "event_type"] + ":" + event_data[? "message"]);
else global.heard[$ from] += " " + string(frame - 20) + ":" + event_data[? "message"];
