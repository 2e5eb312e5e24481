"""Prints the EPSG dataset that GDAL's PROJ holds, as JSON for make.mjs."""
import json, math, os, sqlite3
from osgeo import gdal, osr
from shifts import operations

gdal.PushErrorHandler("CPLQuietErrorHandler")
osr.UseExceptions()
path = next(p for p in (os.path.join(d, "proj.db") for d in osr.GetPROJSearchPaths()) if os.path.exists(p))
database = sqlite3.connect(path)
query = lambda sql: database.execute(sql).fetchall()

WGS84 = osr.SpatialReference()
WGS84.ImportFromEPSG(4326)
WGS84.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
# Shares of a system's area, east and north, at which it is compared. The first two test the projection.
PROBES = [(0.35, 0.35), (0.6, 0.6), (0.5, 0.5), (0.15, 0.15), (0.15, 0.85), (0.85, 0.15), (0.85, 0.85)]


def placed(crs, points):
    """Where PROJ puts them on WGS 84, with the grids that it has."""
    try:
        return [point[:2] for point in osr.CoordinateTransformation(crs, WGS84).TransformPoints(points)]
    except RuntimeError:
        return [[None, None] for _ in points]


def holds(area, lng, lat):
    west, south, east, north = area
    return (lng - west) % 360 <= ((east - west) % 360 or 360) and south <= lat <= north


def shifts(systems):
    """Those of each datum's geographic system, and then what PROJ finds for other systems where these end."""
    found, asked = {}, set()
    for system in sorted(systems, key=lambda one: one["code"] != one["base"]):
        datum, key = system["datum"], (system["datum"], *system["area"])
        known = found.setdefault(datum, [])
        if key in asked or any(holds(one["area"], *system["probes"][2][0]) for one in known):
            continue
        asked.add(key)
        known += operations(system["code"], path)
    return [dict(datum=datum, **one) for datum, known in found.items() for one in known]


def systems():
    for (code,) in query("""select code from crs_view where auth_name = 'EPSG'
                            and type in ('projected', 'geographic 2D', 'geographic 3D', 'compound') order by 0 + code"""):
        try:
            crs = osr.SpatialReference()
            crs.ImportFromEPSG(int(code))
            area = crs.GetAreaOfUse()
            if crs.IsCompound():
                crs.StripVertical()
            base = crs.CloneGeogCS()
            for one in (crs, base):
                one.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            west, south, east, north = area.west_lon_degree, area.south_lat_degree, area.east_lon_degree, area.north_lat_degree
            meridian = float(base.GetAttrValue("PRIMEM", 1))
            degrees = math.degrees(base.GetAngularUnits())
            probes = []
            project = osr.CoordinateTransformation(base, crs)
            for across, up in PROBES:
                lng, lat = west + across * ((east - west) % 360 or 360), south + up * (north - south)
                lng = (lng + 180) % 360 - 180
                own = project.TransformPoint((lng - meridian) / degrees, lat / degrees)[:2]
                probes.append([[lng, lat], own])
            probes = [[*probe, at] for probe, at in zip(probes, placed(crs, [own for _, own in probes]))]
            forms = {}
            for form in ("WKT1_ESRI", "WKT1_GDAL", "WKT2_2019"):
                try:
                    forms[form] = crs.ExportToWkt([f"FORMAT={form}"])
                except RuntimeError:
                    pass
            yield dict(code=int(code), name=crs.GetName(), area=[west, south, east, north], probes=probes, forms=forms,
                       definition=crs.ExportToProj4(), degrees=degrees, base=int(base.GetAuthorityCode(None)),
                       datum=query(f"select datum_code from geodetic_crs where auth_name = 'EPSG' "
                                   f"and code = {base.GetAuthorityCode(None)}")[0][0])
        except (RuntimeError, AttributeError, IndexError, sqlite3.Error):
            continue


every_system = list(systems())
print(json.dumps(dict(
    version=query("select value from metadata where key = 'EPSG.VERSION'")[0][0],
    systems=every_system,
    shifts=shifts(every_system),
    names=query("""select code, name from geodetic_datum where auth_name = 'EPSG' union all
                   select code, alt_name from alias_name
                   where table_name = 'geodetic_datum' and auth_name = 'EPSG' and source = 'ESRI'"""),
)))
