-- Makes and drops objects without `release`, for 20,000 frames. Prints the frame now and then, for the heap to be read.
local FRAMES = 20000
local graphics, physics = love.graphics, love.physics
local pixels, sound = love.image.newImageData(8, 8), love.sound.newSoundData(256, 22050, 16, 1)
local world, frame = physics.newWorld(0, 10), 0

function love.draw()
  frame = frame + 1
  local canvas = graphics.newCanvas(8, 8)
  canvas:renderTo(function() graphics.draw(graphics.newImage(pixels)) end)
  graphics.draw(canvas)
  graphics.draw(graphics.newText(graphics.getFont(), "frame " .. frame))
  love.audio.newSource(sound):play()
  -- A world keeps its bodies, on the desktop too, so worlds are dropped as well.
  if frame % 50 == 0 then world = physics.newWorld(0, 10) end
  physics.newFixture(physics.newBody(world, frame % 50 * 9, 0, "dynamic"), physics.newCircleShape(4))
  world:update(1 / 60)
  if frame % 4000 == 0 then print("FRAME " .. frame) end
  if frame == FRAMES + 500 then print("BENCH done") end
end
