import { messagesOf } from '../message.js';

/** The warnings and errors of a calibration. */
export const CALIBRATION = {
  'names.pin': { one: 'pin {numbers}', other: 'pins {numbers}' },
  'names.distance': { one: 'distance {numbers}', other: 'distances {numbers}' },
  'names.rectangle': { one: 'rectangle {numbers}', other: 'rectangles {numbers}' },
  'names.line': { one: 'line {numbers}', other: 'lines {numbers}' },
  'names.scale': 'the stated scale',
  'names.camera': 'the camera',
  'names.pose': 'the drone’s sensors',
  'names.north': 'the north arrow',
  'names.more': '{count} more',
  'names.and': '{first} and {second}',
  'names.model.similarity': 'similarity',
  'names.model.affine': 'affine',
  'names.model.homography': 'homography',
  'names.model.polynomial2': 'polynomial2',
  'names.model.polynomial3': 'polynomial3',
  'names.model.thin-plate-spline': 'thin-plate-spline',

  'fit.noReferences': 'Nothing gives a scale yet. Add a known distance or two pins.',
  'fit.onePin': '{Names} alone gives no scale. Add a second pin or a known distance.',
  'fit.samePosition': '{Names} have the same position on the map. Put pins on different features, far apart.',
  'fit.samePixel': '{Names} are on the same spot of the picture. Put pins on different features, far apart.',
  'fit.noModel': '{Names} cannot all be right. Check each position, length and unit.',
  'fit.tooFewForModel':
    '{Names} are too few for the {model} model, which needs {pins} pins or {distances} distances. Add more, or set the model to Automatic.',
  'fit.collinear':
    '{Names} lie too nearly along one line for the {model} model. Add one well away from that line, or set the model to Automatic.',
  'fit.poseSeesSky': 'By the drone’s sensors the camera looks at the sky there. Turn them off, and use pins.',
  'fit.poseUnusable': 'The drone’s sensors cannot place this photo. Check the height that they give.',
  'fit.outsideCrs': 'That spot is outside the part of the world that {crs} covers.',
  'fit.noPixel': 'The position [{position}] is behind the camera or far off the map, so no pixel shows it.',
  'fit.noPosition': 'The picture has a scale but no position. Add a pin.',
  'fit.beyondHorizon': 'The pixel [{pixel}] is beyond the photo’s horizon. Pick a point on the ground.',

  'input.invalid': '{field} is {value}. {advice}',
  'input.ofReference': '{Names}: {fault}',
  'input.give.pair': 'Give two finite numbers.',
  'input.give.position': 'Give the longitude first, then a latitude from -90 to 90.',
  'input.give.positive': 'Give a finite number above zero.',
  'input.give.accuracy': 'Give a finite number that is not negative, or leave it out.',
  'input.give.distortion': 'Give up to eight numbers: k1, k2, p1, p2, k3, k4, k5, k6.',
  'input.give.georeference': 'Give six or eight finite numbers.',
  'input.give.regularMapping': 'Give a mapping that does not flatten the picture.',
  'input.give.crs': 'Give the coordinate system of the georeference.',
  'input.zeroDistance': '{Names} starts and ends on the same pixel. Move its ends apart.',
  'input.notConvex': '{Names} crosses itself or has a dent. Give its corners in order around it.',
  'input.shortLine': '{Names} needs three points apart.',
  'input.cameraProportions':
    'The camera was calibrated at {width} × {height} pixels, and this image of {imageWidth} × {imageHeight} has other proportions. Use the photo as it was taken, uncropped.',

  'verdict.mirrored':
    '{Names} only fit the picture’s mirror image, so it is placed mirrored. If it should not be, check for swapped latitude and longitude, or swapped pins.',
  'verdict.outlier': '{Names} disagrees with the rest and is left out. Correct it or delete it.',
  'verdict.pinsLarger':
    '{Names} and the pins disagree: the pins make everything {amount} larger. The known length sets the scale; check its value and unit.',
  'verdict.pinsSmaller':
    '{Names} and the pins disagree: the pins make everything {amount} smaller. The known length sets the scale; check its value and unit.',
  'verdict.percent': '{percent} %',
  'verdict.times': '{factor} times',
  'verdict.wrongYaw':
    'The drone’s compass and the pins disagree by about {degrees}°, so the pins set the photo’s direction.',
  'verdict.suspects':
    '{Names} may be wrong, but the rest cannot tell for sure. The margins allow for it. Add one more pin or known length.',
  'verdict.scattered':
    '{Names} disagree by more than expected, so one may be misplaced or mistyped. The margins allow for it.',
  'verdict.notToScale':
    'This picture is not quite true to scale, as is usual for old and drawn maps. Long lengths are good to about {percent} %, and the margins allow for it.',
  'verdict.modelMismatch':
    'The model that you chose does not suit this picture. The margins allow for it. Set the model to Automatic for better figures.',
  'verdict.cameraMismatch':
    'What you marked does not fit the camera, so its focal length is not used. Check a rectangle’s width and height, or whether the photo was cropped.',
  'verdict.perspectiveUnknown':
    'The angle of this photo is not known yet, so lengths away from what you marked are rough. It takes a rectangle of known size, four pins or five known lengths.',
  'verdict.shapeUnknown':
    'Your known lengths show that this picture is stretched or tilted, but not fully how. Add one in another direction.',
  'verdict.poseAlone':
    'The photo is placed by the drone’s own sensors, with the ground taken to be level with its take-off point. Add pins or a known length for closer figures.',
  'verdict.rotationUnknown':
    'One pin cannot tell which way the picture faces, so its top is taken as north. Lengths and areas do not depend on that. Mark its north arrow, or add a second pin.',
  'verdict.rotationUncertain':
    'Which way the picture faces is only known to ±{degrees}°. Add a pin far from the others.',
  'verdict.datumApproximate':
    'Positions in {crs} convert only roughly to those of GPS, and may be off by about {meters} m. Lengths and areas are hardly affected.',
  'verdict.pinsAtOdds':
    '{Names} do not fit each other: one is misplaced, or the picture is distorted. They are too few to tell which. Check each, or add another pin.',
  'verdict.maybeRoofs':
    'If the pins that were found sit on roofs or treetops, lengths on the ground are up to {percent} % longer than they read. The margins allow for it. Add one known length on the ground to settle it.',
  'verdict.likelyRoofs':
    'The pins that were found probably sit on roofs: going by the drone’s height, lengths on the ground read about {percent} % too short. The margins allow for it. Add one known length on the ground to correct them.',
  'verdict.wrongHeight':
    'Going by {names}, the drone flew {factor} times as high as it says. That is right if the ground lies far above or below its take-off point. Otherwise look for a mistake, such as a wrong unit.',

  'unchecked.faults': 'So far, {faults} would go unnoticed. {advice}',
  'unchecked.roughPins':
    'So far, {faults} would go unnoticed. The pins are too rough to check a measured length. {advice}',
  'unchecked.comma': '{first}, {second}',
  'unchecked.or': '{first} or {second}',
  'unchecked.fault.any': 'a mistake',
  'unchecked.fault.mistake': 'a mistake in {names}',
  'unchecked.fault.stretch': 'a stretched picture',
  'unchecked.fault.tilt': 'a picture taken at a slight angle',
  'unchecked.fault.lens': 'a lens that bends straight lines',
  'unchecked.add.line': 'Trace one long straight edge near the rim of the photo.',
  'unchecked.add.pin': 'Add one more pin, away from the line between the others.',
  'unchecked.add.nearEdge': 'Measure one more length near an edge of the picture, far from the known ones.',
  'unchecked.add.length': 'Measure one more long length, as carefully as the first.',
  'unchecked.add.vertical':
    'Measure one more length across the other direction, from top to bottom, far from the known ones.',
  'unchecked.add.horizontal':
    'Measure one more length across the other direction, from left to right, far from the known ones.',
  'unchecked.add.alongEdge': 'Measure one more length along an edge of the picture, far from the known ones.',

  'stated.tooRough': {
    one: '{Names} agrees, but too roughly to tell. {doubt}',
    other: '{Names} agree, but too roughly to tell. {doubt}',
  },
  'stated.fileConflict':
    '{Names} and the file’s own position disagree. The file’s is used; turn it off to use what you marked instead.',
  'stated.fileUnchecked':
    'The file’s own position is taken on trust, so the margins do not cover a mistake in it. Check a long known length to test it.',
  'stated.scaleConflict':
    '{Names} and the stated scale disagree: the scale gives {percent} % of the typed length. The sheet may be printed at another size, so the typed length is used.',
  'stated.scaleUnchecked':
    'The stated scale is taken on trust, and a sheet is often printed at another size. Check one long known length.',

  'warp.tooFewPins': {
    one: 'The {model} model needs {needed} pins, and there is {count}. Add more, or set the model to Automatic.',
    other:
      'The {model} model needs {needed} pins, and there are {count}. Add more, or set the model to Automatic.',
  },
  'warp.samePixel':
    '{Names} are on the same spot of the picture, which cannot be stretched through both. Delete one.',
  'warp.collinear':
    '{Names} lie along too few lines for the {model} model. Add pins between them, or set the model to Automatic.',
  'warp.mirrored':
    'The pins only fit the picture’s mirror image. If it is not mirrored, check for swapped latitude and longitude.',
  'warp.folded':
    'The pins fold part of the picture over itself, and figures there mean nothing. Check for swapped pins, add pins near the edges, or choose a simpler model.',
  'warp.suspects':
    '{Names} may be wrong, but this model leaves no pin out. Correct or turn off what is wrong.',
  'warp.scaleConflict': '{Names} and the pins disagree. This model takes its scale from the pins alone.',
  'warp.unchecked':
    'The picture is bent to fit these pins, so a mistake would go unnoticed. Add one more pin.',
  'warp.notAutomatic':
    'The hand-drawn model (thin-plate spline) would fit these pins better, but it is chosen automatically only for up to {count} pins. Choose it for closer figures.',
  'warp.sampled':
    'The {model} model takes at most {max} pins, so it is fitted to {max} of these {count}, spread over the picture. The others show how far it misses them.',
} as const;

export const calibrationMessage = messagesOf(CALIBRATION);
