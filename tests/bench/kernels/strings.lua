local counts, words, letters = {}, {}, 0
for i = 0, 199999 do
  local word = "word" .. tostring(i % 1000)
  if counts[word] ~= nil then
    counts[word] = counts[word] + 1
  else
    counts[word] = 1
    words[#words + 1] = word
  end
end
for _ = 1, 20 do
  local text = ""
  for i = 1, #words do text = text .. words[i] .. " " end
  for i = 1, #text do
    if string.sub(text, i, i) == "7" then letters = letters + 1 end
  end
end
print(string.format("%d %d", counts["word7"], letters))
