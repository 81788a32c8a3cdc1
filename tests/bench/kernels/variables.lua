local self = {position = 0, velocity = 3, bounces = 0}
ticks = 0
distance = 0
wall = 1000
for _ = 1, 2000000 do
  self.position = self.position + self.velocity
  if self.position > wall or self.position < 0 then
    self.velocity = -self.velocity
    self.bounces = self.bounces + 1
  end
  ticks = ticks + 1
  distance = distance + self.position
end
print(string.format("%d %d %d", self.bounces, ticks, distance))
