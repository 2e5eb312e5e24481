"""Prints the EPSG dataset that GDAL's PROJ holds, as JSON for make.mjs."""
import json, math, os, sqlite3
from osgeo import gdal, osr

gdal.PushErrorHandler("CPLQuietErrorHandler")
osr.UseExceptions()
path = next(p for p in (os.path.join(d, "proj.db") for d in osr.GetPROJSearchPaths()) if os.path.exists(p))
database = sqlite3.connect(path)
query = lambda sql: database.execute(sql).fetchall()

# Datums that lie within about a metre of WGS 84, so that a shift to one of them serves too.
MODERN = "4326, 4258, 4269, 4283, 4674, 4167, 4612, 4617"
ARC_SECOND = math.pi / 648000


def shifts():
    unit = dict(query("select code, conv_factor from unit_of_measure where auth_name = 'EPSG'"))
    for datum, target, method, accuracy, *row in query(f"""
        select g.datum_code, h.target_crs_code, method_code, accuracy, west_lon, south_lat, east_lon, north_lat,
          tx, ty, tz, translation_uom_code, rx, ry, rz, rotation_uom_code, scale_difference, scale_difference_uom_code
        from helmert_transformation h
        join geodetic_crs g on g.auth_name = 'EPSG' and g.code = h.source_crs_code
        join usage u on object_table_name = 'helmert_transformation' and object_auth_name = 'EPSG' and object_code = h.code
        join extent e on e.auth_name = u.extent_auth_name and e.code = u.extent_code
        where h.auth_name = 'EPSG' and not h.deprecated and method_code in (9603, 9606, 9607)
          and h.target_crs_code in ({MODERN}) order by h.code"""):
        values = [value * unit[row[7]] for value in row[4:7]]
        if method != 9603:
            sign = 1 if method == 9606 else -1
            values += [sign * value * unit[row[11]] / ARC_SECOND for value in row[8:11]]
            values += [row[12] * unit[row[13]] * 1e6]
        yield dict(datum=datum, area=row[:4], accuracy=(accuracy or 50) + (target != 4326), values=values)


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
            for share in (0.35, 0.6):
                lng, lat = west + share * ((east - west) % 360 or 360), south + share * (north - south)
                lng = (lng + 180) % 360 - 180
                own = osr.CoordinateTransformation(base, crs).TransformPoint((lng - meridian) / degrees, lat / degrees)
                probes.append([[lng, lat], own[:2]])
            forms = {}
            for form in ("WKT1_ESRI", "WKT1_GDAL", "WKT2_2019"):
                try:
                    forms[form] = crs.ExportToWkt([f"FORMAT={form}"])
                except RuntimeError:
                    pass
            yield dict(code=int(code), name=crs.GetName(), area=[west, south, east, north], probes=probes, forms=forms,
                       definition=crs.ExportToProj4(), a=base.GetSemiMajor(), rf=base.GetInvFlattening(), degrees=degrees,
                       datum=query(f"select datum_code from geodetic_crs where auth_name = 'EPSG' "
                                   f"and code = {base.GetAuthorityCode(None)}")[0][0])
        except (RuntimeError, AttributeError, IndexError, sqlite3.Error):
            continue


print(json.dumps(dict(
    version=query("select value from metadata where key = 'EPSG.VERSION'")[0][0],
    systems=list(systems()),
    shifts=list(shifts()),
    names=query("""select code, name from geodetic_datum where auth_name = 'EPSG' union all
                   select code, alt_name from alias_name
                   where table_name = 'geodetic_datum' and auth_name = 'EPSG' and source = 'ESRI'"""),
)))
