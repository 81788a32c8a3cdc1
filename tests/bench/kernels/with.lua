local particles = {}
for i = 0, 999 do
  particles[i + 1] = {age = 0, charge = i % 7}
end
local other = {total = 0}
for _ = 1, 2000 do
  for i = 1, #particles do
    local self = particles[i]
    self.age = self.age + 1
    other.total = other.total + self.charge
  end
end
print(string.format("%d", other.total))
