import { messagesOf, type ValuesFor } from '../message.js';

/** The errors and notes of reading a file. "It" is the file, whose name is put before them. */
export const READING = {
  // Any file
  'read.problemAt': '{where}: {problem}',
  'read.unnamedFile': 'The file',
  'read.line': 'Line {number}',
  'read.point': 'Point {number}',
  'read.damaged': 'It is cut short or damaged.',
  'read.nothingOpens': 'It holds nothing that opens here.',
  'read.unexplained': 'It could not be read ({reason}). If other programs open it, the fault is ours.',
  'read.empty': 'It is empty.',
  'read.unknownKind':
    'It is not a kind of file that opens here. Use a picture, a PDF, KML, GPX, GeoJSON, a shapefile or a list of points.',
  'read.officeDocument': 'It is an office document. Save a table of points as CSV, or a drawing as PDF.',
  'read.nestedArchive': 'It holds another archive. Unpack it first.',
  'read.badArchive': 'The archive is cut short, damaged or locked with a password.',
  'read.ambiguousSidecar':
    'It could belong to several of these pictures or pages. Show the right one, and then open it alone.',
  'read.choosePages': 'It has {count} pages. Choose those to open.',
  'read.noSuchPages': '"{range}" is not among its pages, 1 to {count}.',
  'read.pageCount': 'Choose from 1 to {limit} of its {count} pages.',
  'read.unknownEncoding':
    '"{name}" is not an encoding. Give one such as windows-1251, gbk, euc-kr or shift_jis.',
  'read.guessedEncoding':
    'It is not in Unicode, and is read as {encoding}. If names look wrong, save it as UTF-8.',
  'read.guessedNameEncoding': 'The names of its files are not in Unicode, and are read as {encoding}.',
  'read.badXml': 'Its XML is not well formed: {reason}.',
  'read.badJson': 'It is not valid JSON. {reason}.',
  'read.unknownJson': 'It is JSON, but not a project, GeoJSON or a Georeference Annotation.',
  'read.badYaml': 'Its YAML is not valid at line {line}: {reason}.',
  'read.yamlAnchor': 'Its YAML has no anchor for *{name}.',

  // Pictures and photos
  'read.noSize': 'Its header gives no size.',
  'read.svgWithoutSize': 'It has neither a width and height nor a viewBox.',
  'read.tiffCompression':
    'The TIFF is compressed with {name}, which is not decoded here. Save it with Deflate or LZW.',
  'read.tiffNeedsBrowser':
    'The TIFF is compressed with {name}, which only a browser decodes. Save it with Deflate or LZW.',
  'read.tiffMethod': 'method {code}',
  'read.geoKeyMissing': 'The value of its {name} is missing.',
  'read.pixelsNotSquare':
    'Its pixels are not square: by its dpi, each is {ratio} times as tall as it is wide. It is shown and measured in that shape.',
  'read.tiffCutShort': 'It is cut short, so its picture cannot be shown.',
  'read.digitalZoom':
    'It was taken with a digital zoom of {zoom}, so its focal length is multiplied by that. Some cameras have done so already, which widens the margins.',
  'read.cropped': 'It was cropped after it was taken, so its focal length is not used.',
  'read.droneTooLow': 'The drone was too low above its take-off point to place the photo.',
  'read.droneLevel': 'The drone’s camera looked too near the horizon to place the photo.',
  'read.gimbalZeros':
    'The drone wrote only zeros for its gimbal, as some models do, so the way that its camera looked is not known. Place the photo with pins.',
  'read.droneIncomplete':
    'The drone’s height or the angles of its gimbal are missing, so the photo is not placed.',
  'read.droneWithoutPosition': 'The drone’s GPS position is missing, so the photo is not placed.',
  'read.droneWithoutCamera':
    'It holds a drone’s pose but no focal length that can be used, so it is not placed.',
  'read.headingsDiffer':
    'The headings of the camera and the drone differ by {degrees}°, so the photo may lie turned. Two pins settle it.',
  'read.headingReversed':
    'The heading of the camera is opposite to that of the drone, which is a known fault, so the drone’s is used. If the photo lies the wrong way round, two pins settle it.',
  'geotag.blank':
    '{name} holds no position. Its GPS fields are blank: they were wiped, or the camera had no fix. On Android, pick it under Files or Browse, since the photo chooser removes positions.',
  'geotag.off':
    '{name} holds no position. The camera’s location setting was off, or the position was removed on sharing. On Android, pick it under Files or Browse, since the photo chooser removes positions.',
  'geotag.noCameraData':
    '{name} holds no position. It has no camera data at all, as after a messenger or a screenshot. Pick the original file.',

  // Cameras and depth maps
  'read.notFinite': 'Its {name} holds "{text}", which is not a finite number.',
  'read.cameraModel': 'It is a calibration of the {model} model, which is not supported.',
  'read.badCameraMatrix': 'Its camera matrix is not nine numbers that end in 0, 0, 1.',
  'read.severalCameras': 'It holds {count} cameras, and the first is used.',
  'read.cameraNeedsPhoto': 'It is a camera’s calibration. Open its photo first, or with it.',
  'read.cameraWithoutSize':
    'It names no image size, and its centre is far from this photo’s. If the photo was resized, add image_width and image_height.',
  'board.tooManyPhotos': 'These are {count} photos; the limit is {limit}, and ten are plenty.',
  'board.notPhoto': '{name} is not a JPEG, PNG or HEIC photo.',
  'board.otherSize':
    '{name} is {size} pixels and the first photo {firstSize}. Use photos from one camera, unedited.',
  'board.result':
    'From {count} photos the focal length is {focal} ± {margin} pixels. The corners fit within {miss} pixels.',
  'board.resultWithout': '{result} No board was found in {names}.',
  'read.badArray': 'It is not a two-dimensional array of plain numbers.',
  'read.depthInColor':
    'It is a picture in colour, not a depth map. Save the depth as 16-bit grey, PFM or NPY.',
  'read.notDepth': 'It is not a depth map. Use a 16-bit PNG or PGM, a PFM, an NPY or a TIFF.',
  'read.noDepth': 'It holds no depth at all.',
  'read.depthScaleNeeded':
    'It is a depth map with values from about {low} to {high}. Say how many of them make a metre, or that they are relative.',
  'read.depthNeedsPhoto': 'It is a depth map. Open its photo first, or with it.',
  'read.depthStretched': 'It is {size}, and is stretched over the whole photo. Check that the two line up.',

  // Coordinate systems
  'read.onlyCrs':
    'It only names a coordinate system. Open it together with its world file or its list of points.',
  'read.degreesAssumed': 'It names no coordinate system. Its values are taken as degrees on WGS 84.',
  'read.degreesOrLocal':
    'It names no coordinate system, and has a point at 0, 0. Name EPSG:4326 if these are degrees, or none if they are local metres.',
  'read.swappedDegrees':
    'It gives {point} as longitude and latitude, but no latitude is beyond 90. The two look swapped.',
  'read.notDegrees':
    '{system} is in degrees, but {point} cannot be degrees. Name the system that these are in.',
  'read.crsNeeded':
    '{point} is not a longitude and latitude, and no coordinate system is named. Name the one that it is in.',
  'read.notProjected':
    '{system} is projected, but {point} looks like degrees. Name the system that these are in, such as EPSG:4326.',
  'read.georeferenceNeedsCrs':
    'It puts the picture at {point}, but names no coordinate system that can be read. Name one, or open its .prj with it.',
  'read.outsideArea': '{point} is outside the area that {system} is meant for.',
  'read.outsideAreaSwapped':
    '{point} is outside the area that {system} is meant for. The two coordinates look swapped.',
  'read.outsideAreaNameCrs':
    '{point} is outside the area that {system} is meant for. Name the system that it is in.',
  'read.roughDatum':
    'The shift from {system} to WGS 84 is approximate: positions may be off by about {meters} m.',
  'read.degenerateGeoreference': 'Its georeference gives the pixels no size.',
  'read.noPosition': '{point} is no position in {system}.',
  'read.noPositionAt': '{where}: {point} is no position in {system}.',

  // Tables of numbers
  'read.notPoints':
    'It is not a picture, a PDF or a list of points. A list needs the columns pixel x, pixel y, longitude and latitude, or a header that names them.',
  'read.whichColumns': 'No header that is known names its columns. Choose what each of them holds.',
  'read.whichOrder': 'Nothing in it tells which coordinate comes first. Choose what each column holds.',
  'read.chooseTwoColumns':
    'Choose one column of numbers for the latitude or northing, and one for the longitude or easting.',
  'read.northFirst': 'The latitude or northing is taken to come first, since only that order fits.',
  'read.eastFirst': 'The longitude or easting is taken to come first, since only that order fits.',
  'read.notGeometry': '{where}: "{text}" is not a point, a line or a polygon in well-known text.',
  'read.headerNeeded': 'Its coordinates take several columns each. Add a header that names them.',
  'read.tooManyValues':
    '{where} has more values than the header has names. If angles hold spaces, part the columns with commas.',
  'read.onlyHeader': 'It has a header but no points.',
  'read.unknownColumns':
    'Its column names are not known, so the order is taken to be pixel x, pixel y, then longitude or easting, then latitude or northing.',
  'read.linesSkipped': {
    one: 'Line {lines} holds no point and is skipped.',
    other: 'Lines {lines} hold no point and are skipped.',
  },
  'read.onePixelColumn': 'Its header names only one of the two pixel columns.',
  'read.emptyColumn': '{where}: column {column} is empty.',
  'read.notNumber': '"{text}" is not a number.',
  'read.notNumberAt': '{where}: "{text}" is not a number.',
  'read.hugeCoordinate': '{where}: {text} is too large for a coordinate.',
  'read.notAngle': '{where}: "{text}" is not a number, nor degrees, minutes and seconds.',
  'read.notHemisphere': '{where}: "{text}" is no hemisphere. Write N, S, E or W.',
  'read.twoSigns': '{where}: {text} and its hemisphere {letter} may disagree. Give only one sign.',
  'read.twoLatitudes': '{where}: both coordinates are a latitude.',
  'read.twoLongitudes': '{where}: both coordinates are a longitude.',
  'read.notFixTime': '{where}: "{text}" is not the time of a fix. Write it as 2024-05-31T12:00:00Z.',
  'read.notOnOrOff': '{where}: "{text}" says neither on nor off. Write 1 or 0.',
  'read.odmColumns': '{where} needs x, y, z, pixel x, pixel y and a picture’s name.',
  'read.badWorldFile': 'A world file has six lines of one number each, and this has {count}.',
  'read.worldFileDpi': 'It is taken to count the page’s pixels at {dpi} dpi, as GDAL and QGIS do.',
  'read.pointsDpi':
    'Its pixels are taken at {dpi} dpi, as QGIS shows this page. A column named dpi can say otherwise.',

  // Control points
  'read.otherPictures': {
    one: 'It holds points of {name}. Open it with a picture of that name.',
    other: 'It holds points of {count} pictures, such as {name}. Open it with one of them.',
  },
  'read.notPixels':
    'Its source columns are not pixels of a picture. {fault} Open it with the very file that the points were set on, and that file’s world file if it has one.',
  'read.notPixelsOfThis':
    'Its source columns are not pixels of this picture. {fault} Open it with the very file that the points were set on, and that file’s world file if it has one.',
  'read.range': 'They run from {from} to {to}.',
  'read.rangeOffPicture': 'They run from {from} to {to}, and the picture is {size}.',
  'read.rangeTooSmall': 'They run from {from} to {to}, which is only a speck.',
  'read.sourcesConverted':
    'Its source columns are in the picture’s own coordinate system, and are converted to pixels.',
  'read.pointLeftOut': '{where} is turned off and has no position, so it is left out.',
  'read.georeferenceTurnedOff': 'The picture’s own position is turned off, so that these points place it.',
  'read.collinear': 'The points that place it lie on one line.',
  'read.localMetres': 'Its values are taken as metres on a local grid. They give a scale, and no position.',
  'read.localUnits':
    'Its values are taken as units of {meters} m on a local grid. They give a scale, and no position.',
  'read.crsOrLocal':
    '{problem} If these are measured on a local grid, name none as the system. They then give a scale and no position.',
  'read.pointsCoincide': 'A scale needs two points that lie apart.',
  'read.incompletePosition': '{where} has no complete position.',
  'read.tooFewPoints': 'It has fewer than two calibration points.',
  'read.otherPictureSize':
    'It is for a picture of {statedSize}, and this one is {size}. Open it with the very file that it was made for.',
  'read.auxWithoutPosition':
    'It gives no position, and at most only names a coordinate system. Open it together with its picture and world file.',
  'read.badGeoTransform': 'Its GeoTransform has {count} numbers, not six.',
  'read.arcgisChained':
    'It chains several of ArcGIS’s transformations. Export the raster from ArcGIS as a GeoTIFF.',
  'read.arcgisIncomplete': 'It holds neither whole links nor a first-order transformation.',
  'read.arcgisAlreadyPlaced':
    'It moves a raster that has a position already. Export that from ArcGIS as a GeoTIFF.',
  'read.arcgisNeedsPicture': 'It holds ArcGIS’s links. Open its picture first, or with it.',
  'read.arcgisOffPicture':
    'Its links do not start on this picture. Open it with the very file that they were set on, and that file’s world file.',
  'read.noAnnotation': 'It holds no annotation that georeferences a map.',
  'read.badAnnotation': 'An annotation is not valid at its top.',
  'read.badAnnotationAt': 'An annotation is not valid at {path}.',
  'read.noResourceCoords': 'Point {number} has no resourceCoords.',
  'read.unknownTransformation':
    'Its transformation "{name}" is not known, so the model is chosen from the points.',
  'read.fittedWithoutCrs': '{problem} The map is fitted without it.',

  // GeoJSON, GPX, KML and shapefiles
  'read.shapefilePart':
    'It is one part of a shapefile. Open it together with the .shp file of the same name.',
  'read.shapefileIn3d': 'It holds solids or surfaces in space. Only points, lines and polygons are read.',
  'read.damagedTable': 'Its .dbf file is damaged or belongs to other shapes, so the shapes have no names.',
  'read.noFeatures': 'It holds no points, lines or areas.',
  'read.noCoordinates': 'A geometry has no list of coordinates.',
  'read.notPair': '{text} is not a pair of numbers.',
  'read.kmlCoordinates':
    'The coordinates "{text}" cannot be read. Write each point as longitude,latitude with decimal points, and put a space between points.',
  'read.featuresLeftOut': {
    one: '1 feature has no shape, or a line or area with too few points, and that is left out: {names}.',
    other:
      '{count} features have no shape, or a line or area with too few points, and those are left out: {names}.',
  },
  'read.lonePoints': {
    one: '1 stretch of a track or route has only one point, and is left out.',
    other: '{count} stretches of its tracks or routes have only one point, and are left out.',
  },
  'read.dxf':
    'Of a DXF, only points that were saved from here and have a position can be read. Print the drawing to a PDF, and open that.',
  'read.dxfPointsOnly': 'Only the points of a DXF are read.',
  'read.photoOverlays': 'Its photo overlays do not lie on the ground, and are left out.',
  'read.editedElsewhere':
    'Some of its shapes were changed in another program, and are read as they are drawn now.',
  'read.placesAdded': {
    one: 'Its point is on the map to pin to.',
    other: 'Its {count} points are on the map to pin to.',
  },
  'read.linksNotFollowed': 'Its links to KML files elsewhere are not followed.',
  'read.overlayWithoutPicture': 'Its overlay names no picture.',
  'read.overlayPictureMissing': 'Its overlay shows {name}, which is not here. Open the two together.',
  'read.remotePicture':
    'Its overlay’s picture is at {address}. Fetch it from there, or download it and open the two together.',
  'read.remotePictureLeftOut': 'Its overlay’s picture is at {address}, and is left out.',
  'read.overlayNotPicture': 'Its overlay’s file {name} is not a picture.',
  'read.overlayIncomplete': 'An overlay lacks one of its sides or corners.',
  'read.overlayNotConvex':
    'An overlay’s corners cross, have a dent or enclose nothing. They must run anticlockwise from its bottom left.',
  'read.overlaySkewed':
    'KML fixes only the corners of a skewed overlay. It is stretched evenly between them, and other programs may differ.',
  'read.tilesJoined': 'Its {count} tiles are joined into one picture.',
  'read.tilesReduced': 'Its {count} tiles are joined into one picture, at {percent} % of their resolution.',

  // PDF
  'read.damagedPdf': 'The PDF is cut short or damaged.',
  'read.noPages': 'The PDF has no pages.',
  'read.locked': 'It is locked with a password.',
  'read.wrongPassword': 'That is not its password.',
  'read.lockedByCertificate': 'It is locked by a certificate or a plug-in. Save a copy without that.',
  'read.unlockedCopy': 'The project holds a copy of it without the password, and so will its exports.',
  'read.blankUnit':
    'It holds a scale, but leaves the unit blank, as AutoCAD does. Say which unit it was drawn in: {choices}.',
  'read.unitChoice': '{unit} gives {scale}',
  'read.unevenViewport': 'A viewport has different scales across and up, so its scale is not used.',
  'read.frameIncomplete': 'The points of its map frame are incomplete, so it is not placed.',
  'read.pageChanged': 'A page has changed since it was marked up, so its references are not read.',
  'read.exportIsOpen': '"{sheet}" is already open with all of these measurements, so nothing was added.',
  'read.exportDiffers':
    'It holds another version of "{sheet}", which was added as a second sheet. Totals count both until you remove one.',
  'read.annotationsLeft': {
    one: '1 of the measurements on "{sheet}" stays part of the picture and is in no total, because its shape, scale or figure would differ here: {names}.',
    other:
      '{count} of the measurements on "{sheet}" stay part of the picture and are in no total, because their shape, scale or figure would differ here: {names}.',
  },
  'read.annotationsHidden': {
    one: '1 measurement on "{sheet}" lies on a layer that is turned off, and is not counted.',
    other: '{count} measurements on "{sheet}" lie on layers that are turned off, and are not counted.',
  },
  'geoPdf.datum': 'Its datum "{code}" is not supported. Name the system that the map is in.',
  'geoPdf.ellipsoid': 'Its ellipsoid "{code}" is not supported. Name the system that the map is in.',
  'geoPdf.projection': 'Its projection "{code}" is not supported. Name the system that the map is in.',
  'geoPdf.unit': 'Its unit "{code}" is not supported. Name the system that the map is in.',
  'geoPdf.zone': 'Its UTM without a zone is not supported. Name the system that the map is in.',

  // Limits
  'limit.megabytes': 'It has {count} MB; the limit is {limit}.',
  'limit.text': 'It has {count} MB of text; the limit is {limit}.',
  'limit.projectText': 'It has {count} MB besides its pictures; the limit is {limit}.',
  'limit.cameraText': 'It has {count} MB of camera calibration; the limit is {limit}.',
  'limit.unzipped': 'It has {count} or more MB when unzipped; the limit is {limit}.',
  'limit.files': 'It has {count} or more files; the limit is {limit}.',
  'limit.megapixels': 'It has {count} megapixels; the limit is {limit}.',
  'limit.side': 'It has {count} pixels along one side; the limit is {limit}.',
  'limit.depthValues': 'It has {count} million values; the limit is {limit}.',
  'limit.pages': 'It has {count} pages; the limit is {limit}.',
  'limit.tiffPages': 'It has {count} or more pages; the limit is {limit}.',
  'limit.maps': 'It has {count} maps; the limit is {limit}.',
  'limit.overlays': 'It has {count} overlays; the limit is {limit}.',
  'limit.points': 'It has {count} points; the limit is {limit}.',
  'limit.pins': 'It has {count} pins; the limit is {limit}.',
  'limit.vertices': 'It has {count} points in one line; the limit is {limit}.',
  'limit.shapes': 'It has {count} lines and areas; the limit is {limit}.',
  'limit.distances': 'It has {count} distances between its points; the limit is {limit}.',
  'limit.pageMeasurements': 'It has {count} measurements on one page; the limit is {limit}.',
  'limit.pageViewports': 'It has {count} viewports on one page; the limit is {limit}.',
  'limit.pageMaps': 'It has {count} maps on one page; the limit is {limit}.',
  'limit.nesting': 'It has {count} or more levels of nesting; the limit is {limit}.',
  'limit.values': 'It has {count} or more values; the limit is {limit}.',
  'limit.yamlTokens': 'It has {count} or more YAML tokens; the limit is {limit}.',
  'limit.yamlAliases': 'It has {count} or more aliases; the limit is {limit}.',
} as const;

/** A function that takes the key of one of these texts, and its values. */
export type TextTaker<Result> = <Key extends keyof typeof READING>(
  key: Key,
  ...values: ValuesFor<(typeof READING)[Key]>
) => Result;

export const readingMessage = messagesOf(READING);
