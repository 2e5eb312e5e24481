"""Asks PROJ how it takes each datum to WGS 84 without grids, and states each way as one Helmert transformation."""
import math, os, re, subprocess, tempfile
from osgeo import osr

ARC_SECOND = math.pi / 648000
# Metres, for an operation whose accuracy EPSG does not give.
UNSTATED = 50
# Metres within which a modern datum agrees with WGS 84.
MODERN = 2
# Metres from the Earth's centre at which a pipeline is probed.
REACH = 6.4e6
MERIDIAN_RADIUS = 6.367e6
# Metres. Less than this is rounding, and more is no datum shift.
LEAST_OFFSET, MOST_OFFSET = 0.5, 5000


def system(text):
    crs = osr.SpatialReference()
    crs.SetFromUserInput(text)
    return crs


def run(pipeline, point):
    options = osr.CoordinateTransformationOptions()
    options.SetOperation(pipeline)
    return osr.CoordinateTransformation(None, None, options).TransformPoint(*point)


def helmert(steps):
    """The position vector parameters of all the Helmert steps in a pipeline."""
    moves = [step for step in steps if re.search("proj=(helmert|molobadekas)", step)]
    if not moves:
        return [0] * 7
    pipeline = "+proj=pipeline +step " + " +step ".join(moves)
    origin = run(pipeline, (0, 0, 0))
    x, y, z = ([(to - start) / REACH for to, start in zip(run(pipeline, axis), origin)]
               for axis in ((REACH, 0, 0), (0, REACH, 0), (0, 0, REACH)))
    turns = [(one - other) / 2 / ARC_SECOND for one, other in ((y[2], z[1]), (z[0], x[2]), (x[1], y[0]))]
    return [*origin, *turns, ((x[0] + y[1] + z[2]) / 3 - 1) * 1e6]


def with_offsets(values, pipeline, crs, area):
    """Adds what steps in degrees do at the area's middle: eastwards as a turn of the Earth, northwards as a move."""
    base = crs.CloneGeogCS()
    own = f"+proj=longlat +a={base.GetSemiMajor()} +b={base.GetSemiMinor()} +towgs84={','.join(map(str, values))}"
    lng, lat = (area[0] + (area[2] - area[0]) % 360 / 2 + 180) % 360 - 180, (area[1] + area[3]) / 2
    degrees = math.degrees(base.GetAngularUnits())
    base.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    point = osr.CoordinateTransformation(base, crs).TransformPoint(
        (lng - float(base.GetAttrValue("PRIMEM", 1))) / degrees, lat / degrees)
    wanted = run(pipeline, point)
    got = osr.CoordinateTransformation(system(own), system("EPSG:4326")).TransformPoint(lng, lat)
    north, east = (math.radians(to - at) for to, at in zip(wanted[:2], got))
    if not LEAST_OFFSET < REACH * math.hypot(north, east) < MOST_OFFSET:
        return values
    lng, lat = math.radians(lng), math.radians(lat)
    northwards = (-math.sin(lat) * math.cos(lng), -math.sin(lat) * math.sin(lng), math.cos(lat))
    moves = [value + MERIDIAN_RADIUS * north * share for value, share in zip(values, northwards)]
    return [*moves, *values[3:5], values[5] + east / ARC_SECOND, values[6]]


def listed(code, folder):
    """What PROJ offers when its folder has no grids. It leaves out those that EPSG has superseded."""
    listing = subprocess.run(["projinfo", "-s", f"EPSG:{code}", "-t", "EPSG:4326", "--spatial-test", "intersects",
                              "--grid-check", "discard_missing", "--hide-ballpark", "-o", "PROJ,WKT2_2019", "--single-line"],
                             env={**os.environ, "PROJ_DATA": folder}, capture_output=True, text=True).stdout
    crs = system(f"EPSG:{code}")
    for text in listing.split("Operation No.")[1:]:
        pipeline, boxes = re.search(r"^\+proj=.*", text, re.M), re.findall(r"BBOX\[(.*?)\]", text)
        if not pipeline or not boxes or re.search("grids=|file=|model=", pipeline[0]):
            continue
        south, west, north, east = map(float, boxes[-1].split(","))
        area = [west, south, east, north]
        accuracy = re.search(r", ([\d.]+) m, ", text.split("PROJ string")[0])
        accuracy = float(accuracy[1]) if accuracy else UNSTATED
        # A modern datum lies close to WGS 84, and a rough detour through an old one only moves it away.
        if crs.GetSemiMajor() == 6378137 and text.count("STEP[COORDINATEOPERATION") > 1 and accuracy >= MODERN:
            continue
        values = helmert(pipeline[0].split("+step"))
        if re.search("geogoffset|pm=", pipeline[0]):
            values = with_offsets(values, pipeline[0], crs, area)
        values = [round(value, 4 if i < 3 else 6) for i, value in enumerate(values)]
        yield dict(area=area, accuracy=accuracy, values=values if any(values[3:]) else values[:3])


def operations(code, database):
    """The most accurate first."""
    with tempfile.TemporaryDirectory() as folder:
        os.symlink(database, os.path.join(folder, "proj.db"))
        return sorted(listed(code, folder), key=lambda one: one["accuracy"])
