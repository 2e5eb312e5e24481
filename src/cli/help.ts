import { MODEL_NAMES } from '../calibration/models/models.js';
import { EXPORT_FORMATS } from '../formats/write/write.js';

export const HELP = `Measures on plans, maps and photos, with 95 % margins.

Usage
  geo-image-measure inspect FILE...               what the files hold, and how well it is calibrated
  geo-image-measure measure FILE... [SHAPE...]    figures of the shapes, or else of those in the files
  geo-image-measure export FILE... [SHAPE...] --format NAME | --output PATH
  geo-image-measure camera PHOTO... [-o FILE.yml] calibrates a camera from photos of a checkerboard
  geo-image-measure match PICTURE REFERENCE       finds where one picture lies on another

FILE is a picture, PDF, GeoTIFF, KML, KMZ, GPX, GeoJSON, annotation, list of control points or project.
Name a picture and its sidecars together. Pixels count from the top left of the upright picture; a PDF's
pixels are points of 1/72 inch.

Shapes, each as often as needed
  --point x,y                 its position
  --line "x,y x,y ..."        its length
  --area "x,y x,y x,y ..."    its area
  --pairs "x,y x,y ..."       the distance of every pair; --expect LENGTH compares them with a true one
  --room x,y                  the area of the room around it; on a photo, the same as --patch
  --patch x,y                 the area of the patch of its colour, such as a pond, a lawn or a roof
  --snap PIXELS               moves each given point to a corner or edge of the drawing within that reach
  --height LENGTH             of all lines and areas, for wall areas and volumes; as good as its digits
  --door-height LENGTH        of the doors that --room finds, in place of a usual one
  --window-height LENGTH      the same for its windows
  --pitch PITCH               of all lines and areas, for sloped figures: 6:12, 30deg or 40%

References
  --distance "x,y x,y LENGTH" a known length, such as 3.50m or 12'6". It is as good as its digits, unless it
                              ends in "exact" or a 95 % margin such as ±2cm, or the picture is a vector drawing
  --known-room "x,y SIZE"     the room around a point has this size, such as 3.10x4.40m or 14.20m2
  --pin x,y,lng,lat[,ACC]     a known position, longitude first, or easting and northing with --crs;
                              ACC is its 68 % radius in metres
  --scale SCALE               of a PDF page, a scan or an SVG: 1:100, or 1/8" = 1'-0"; or auto, for what the
                              dimensions of a PDF or SVG prove
  --dpi N                     what a scan was made at, in place of what its file says: 300, or 200x100
  --model NAME                auto, ${MODEL_NAMES.join(', ')}
  --kind plan|photo           whether to expect perspective
  --pixel-accuracy N          one sigma of the pixels that you give; default 1

Photos
  --rectangle "x,y x,y x,y x,y SIZE"
                              corners in order; SIZE is 297x210mm (first side first), A4, Letter, card or ?
  --straight "x,y x,y x,y"    points along something straight, to estimate the lens
  --camera CAMERA             fx,fy,cx,cy[,k1,k2,p1,p2,k3] as in OpenCV; 69deg; 26mm; or an OpenCV file
  --focal given|exif|mean|none  which focal length to use where there are two
  --no-pose                   do not place a drone photo by its sensors
  --depth FILE                a depth map; lengths are then straight lines in space
  --depth-scale N|inverse     its values to a metre, or relative inverse depth; floats default to 1
  --depth-model FILE.onnx     estimates relative depth, or with --depth-scale 1 metric depth
  --depth-convention NAME     depth-anything, midas or dpt

Matching
  --near x,y,scale            about where the picture's middle lies on the reference, and how many of the
                              reference's pixels make one of its own; default anywhere
  --pages A,B                 the page of each file

Reading
  --crs CRS                   EPSG code, WKT, PROJ string or .prj file, in place of the file's; or none
  --columns NAMES             of a list of points, such as name,lat,lon or PNEZD
  --swap, --no-swap           exchange each position's coordinates, or insist that they are right
  --pages LIST                of a PDF or TIFF, such as 1-3,7; default all
  --sheet N                   the sheet to measure on or export, among those opened; default 1
  --pdf-unit UNIT             of a PDF scale that leaves it blank; or none
  --password TEXT             of a locked PDF
  --encoding NAME             of text that is not Unicode, such as windows-1251 or gbk; default detected

Writing
  --format NAME               ${EXPORT_FORMATS.join(', ')}
  -o, --output PATH           its ending can stand for --format; - is standard output
  --to-crs CRS                for dxf, geotiff, points and world
  --paper a4|letter           of the report; default letter for imperial units, else a4
  --from TEXT, --to TEXT      the report's sender and recipient
  --appendix                  end the report with each reference and how well it fits
  --lang TAG                  of the words and numbers in a report or a table: de, es, fr, pt, en-US
  --force                     replace files that exist
  --units NAME                metric, imperial, ft-in or one unit; JSON is always in metres
  --json                      print JSON
  -h, --help
`;
