"""Pictures, meshes and animations of what a model's turtle draws.

simulation = lplusc.load("plant.l").start()
simulation.complete()
draw(simulation).save("plant.png", view="30,15")
"""

from lplusc.studies.drawing.animation import Animation, animate
from lplusc.studies.drawing.drawing import Drawing, draw

__all__ = ["Animation", "Drawing", "animate", "draw"]
