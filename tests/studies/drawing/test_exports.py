"""Vector and mesh files of a model that has a view file, read back."""

import json
import re
from xml.etree import ElementTree

import numpy as np
import pytest
import trimesh
from PIL import Image

from tests.studies.drawing.likeness import pixels, unlikeness
from tests.studies.drawing.scenes.record import FOLDER, SIZE

TUBES = "z buffer: on\nline style: cylinder\nrender mode: shaded\n"
LABEL = "</script><b>&x"


@pytest.mark.parametrize("name", ["pixel_lines", "polygon_lines", "patches", "culling", "windows"])
def test_svg_has_the_camera_and_the_colours_of_png(staged, tab, tmp_path, name):
    drawing = staged(name)
    drawing.save(tmp_path / "a.svg", size=SIZE)
    assert "<image" not in (text := (tmp_path / "a.svg").read_text())
    tab.set_content(text[text.index("<svg") :].replace('pt"', 'px"', 2))
    tab.locator("svg").screenshot(path=tmp_path / "svg.png")
    assert unlikeness(Image.open(tmp_path / "svg.png"), drawing.picture(size=SIZE)) < 0.08


def test_labels_stay_text(staged, tmp_path):
    drawing = staged("labels")
    for suffix in ("svg", "pdf", "obj", "glb"):
        drawing.save(tmp_path / f"a.{suffix}")
    texts = ElementTree.parse(tmp_path / "a.svg").findall(".//{*}text")
    assert [text.text for text in texts] == [LABEL, "Hamburg"]
    assert b"/Font" in (pdf := (tmp_path / "a.pdf").read_bytes()) and b"/Subtype /Image" not in pdf
    assert f"# label 0 0.6 1 {json.dumps(LABEL)}\n" in (tmp_path / "a.obj").read_text()
    assert LABEL in trimesh.load_scene(tmp_path / "a.glb").graph.nodes


@pytest.mark.parametrize("suffix", ["obj", "gltf", "glb"])
def test_a_sphere_has_its_volume_and_outward_normals(staged, tmp_path, suffix):
    staged("GLASS", TUBES + "contour sides: 40\n").save(tmp_path / f"a.{suffix}")
    parts = trimesh.load_scene(tmp_path / f"a.{suffix}", process=False).geometry.values()
    [ball] = [part for part in parts if part.visual.material.name == "colour4"]
    assert ball.volume == pytest.approx(4 / 3 * np.pi, rel=0.02)
    np.testing.assert_allclose(ball.vertex_normals, ball.vertices - [1, 0, 2], atol=1e-3)


def test_gltf_has_materials_and_textures(staged, tmp_path):
    staged("GLASS", TUBES).save(tmp_path / "glass.glb")
    glass = trimesh.load_scene(tmp_path / "glass.glb").geometry["colour4"].visual.material
    assert (glass.alphaMode, glass.baseColorFactor[3]) == ("BLEND", 255 - 120)
    staged("textures").save(tmp_path / "a.glb")
    parts = trimesh.load_scene(tmp_path / "a.glb").geometry
    assert sorted(parts) == ["colour9", "colour9_texture0", "colour9_texture1"]
    visual = parts["colour9_texture0"].visual
    assert visual.material.alphaMode == "MASK"
    assert (
        pixels(visual.material.baseColorTexture) == pixels(Image.open(FOLDER / "tiles.png"))
    ).all()
    # The leaf's tip is at the bottom of its texture.
    is_tip = np.isclose(parts["colour9_texture0"].vertices[:, :2], [0, 1.1 * 2.4]).all(axis=1)
    assert is_tip.any() and np.allclose(visual.uv[is_tip, 1], 0)


def test_obj_has_its_materials_and_textures_beside_it(staged, tmp_path):
    staged("SOLIDS", TUBES).save(tmp_path / "my plant.obj")
    assert (tmp_path / "my plant.obj").read_text().startswith("mtllib my_plant.mtl\n")
    library = (tmp_path / "my_plant.mtl").read_text()
    assert "newmtl colour1\nKa 0.2353 0.1569 0.0588\nKd 0.6667 0.4706 0.1961\n" in library
    [texture] = re.findall("map_Kd (.*)", library)
    assert (
        pixels(Image.open(tmp_path / texture)) == pixels(Image.open(FOLDER / "tiles.png"))
    ).all()


def test_lines_of_pixels_become_tubes_as_wide_as_in_the_picture(staged, tmp_path):
    drawing = staged("pixel_lines")
    drawing.save(tmp_path / "a.obj", size=SIZE)
    points = trimesh.load_mesh(tmp_path / "a.obj", process=False).vertices
    height = np.ptp(points[:, 1])
    foot = np.ptp(points[np.isclose(points[:, 1], 0), 0])
    assert foot / height == pytest.approx(7 / (0.8 * (SIZE - 22)), rel=0.02)
