import io
import math

from PIL import Image, ImageDraw

from figseek.corrections.snapping import SnapTargets, snap_targets


def nearest(places, place):
    return min(math.dist(place, other) for other in places)


def test_bar_corners_and_markers_on_a_line_are_found_in_the_figure_s_coordinates():
    image = Image.new("RGB", (600, 400), "white")
    draw = ImageDraw.Draw(image)
    draw.rectangle((100, 200, 179, 379), fill="#f2c14e")
    draw.line((250, 300, 550, 100), fill="navy", width=2)
    draw.ellipse((394, 194, 405, 205), fill="navy")
    draw.ellipse((494, 294, 505, 305), outline="black")
    stream = io.BytesIO()
    image.save(stream, "PNG")

    targets = snap_targets(stream.getvalue(), (10, 20, 310, 220))

    assert nearest(targets.corners, (60, 120)) < 0.3
    assert nearest(targets.corners, (100, 120)) < 0.3
    assert len(targets.marks) == 2
    assert nearest(targets.marks, (210, 120)) < 0.5
    assert nearest(targets.marks, (260, 170)) < 0.5


def test_a_broken_picture_has_no_targets():
    assert snap_targets(b"not a picture", (0, 0, 1, 1)) == SnapTargets()
