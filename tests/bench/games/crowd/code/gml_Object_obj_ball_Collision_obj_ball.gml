hits += 1;
direction = point_direction(other.x, other.y, x, y);
