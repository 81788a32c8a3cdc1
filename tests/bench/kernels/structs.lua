local Vector = {}
Vector.__index = Vector
local function new_vector(across, down)
  return setmetatable({x = across, y = down}, Vector)
end
function Vector:plus(that) return new_vector(self.x + that.x, self.y + that.y) end
function Vector:dot(that) return self.x * that.x + self.y * that.y end

local function new_counter()
  local self = {count = 0}
  function self.add(amount) self.count = self.count + amount end
  return self
end

local place, stride, counter = new_vector(0, 0), new_vector(1, 2), new_counter()
for _ = 1, 400000 do
  place = place:plus(stride)
  counter.add(place:dot(stride) % 10)
end
print(string.format("%d %d", place.y, counter.count))
