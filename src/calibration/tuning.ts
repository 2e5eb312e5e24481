// Every prior and threshold of the calibration. docs/method.md explains the terms.
//
// Each entry gives its meaning, its unit and its evidence, which is one of:
//   Judged:     from what is known of the field, and not fitted to data.
//   Simulated:  set on generated jobs, in test/calibration and bench/accuracy.
//   Measured:   set on the real data that docs/accuracy.md describes.
// A score is a natural logarithm of odds, so a gap of 3 is odds of 20 to 1.

export const CLICK = {
  /** One sigma per axis where the caller states none. Pixels. Judged. */
  usual: 1,
  /** The least sigma, which keeps weights finite when a caller claims perfect clicks. Pixels. Judged. */
  min: 1e-3,
} as const;

/**
 * How distorted pictures tend to be. `stretch` (along the image's axes), `shear` (along its diagonals) and
 * `tilt` (the change in depth from the middle to the edge) are prior sigmas, as shares. `chance` is the share
 * of each kind of picture that is like this. One wide prior would charge a slight tilt as much as a steep one,
 * so several widths make a heavy-tailed one. Each model's widest comes last. Simulated.
 */
export const SHAPE_PRIORS = [
  { model: 'similarity', stretch: 0, shear: 0, tilt: 0, chance: { plan: 0.96, photo: 0.058 } },
  { model: 'affine', stretch: 0.03, shear: 0.03, tilt: 0, chance: { plan: 0.012, photo: 0.02 } },
  // Resized without keeping its proportions.
  { model: 'affine', stretch: 0.12, shear: 0.002, tilt: 0, chance: { plan: 0.01, photo: 0.002 } },
  { model: 'affine', stretch: 0.3, shear: 0.3, tilt: 0, chance: { plan: 0.005, photo: 0.02 } },
  // Foreshortening grows with the square of the angle, so a view from 10° aside has much tilt and little stretch.
  { model: 'homography', stretch: 0.01, shear: 0.01, tilt: 0.09, chance: { plan: 0.003, photo: 0.3 } },
  { model: 'homography', stretch: 0.07, shear: 0.07, tilt: 0.22, chance: { plan: 0.006, photo: 0.45 } },
  { model: 'homography', stretch: 0.3, shear: 0.3, tilt: 0.8, chance: { plan: 0.004, photo: 0.15 } },
] as const;

/**
 * The same where a known camera ties stretch and shear to the tilt. The odds are against all of `SHAPE_PRIORS`
 * together, which then stand for a photo that was cropped or zoomed. Judged: the camera is nearly always right.
 */
export const CAMERA_TILT_PRIORS = [
  { tilt: 0.04, odds: 4 },
  { tilt: 0.22, odds: 8 },
  { tilt: 0.8, odds: 8 },
] as const;

/**
 * How an unknown lens may distort. Phones correct their lenses nearly; webcams, drones and action cameras do not.
 * The sigmas are of k1, k2 and the centre's two coordinates, in half diagonals. The odds are against a perfect
 * lens. Measured on a dashboard camera and an action camera.
 */
export const LENS = {
  mild: { sigmas: [0.02], odds: 0.3 },
  strong: { sigmas: [0.2, 0.06, 0.04, 0.04], odds: 0.4 },
  /** In place of `strong` at a wide angle, except on a drone. An action camera's k1 is about -0.6. */
  wide: { sigmas: [0.4, 0.1, 0.04, 0.04], odds: 3 },
  /** A focal length below this share of the picture's longer side is a wide angle. Judged: about 20 mm on film. */
  wideFocal: 0.6,
} as const;

/**
 * The error of a device's fix, as variances over the one that the device states. Measured on phones' logs, where
 * the whole was 1.7 times the stated one, without the part that two phones carried together share.
 */
export const FIX = {
  /** Of the spot itself, by reflections. No other fix shares it. */
  own: 0.5,
  /** What the receiver drifts by, and the time in which the correlation falls to 1 / e. Milliseconds. */
  drift: 1,
  driftTime: 60_000,
  /** From the atmosphere and the orbits, over the best fix's variance. The time is judged: the logs are shorter. */
  bias: 1,
  biasTime: 3_600_000,
  /** The 68 % radius of a fix that states none: about a phone's. Metres. Judged. */
  usualAccuracy: 10,
} as const;

export const NORTH_ARROW = {
  /** One sigma in degrees. Judged: an arrow may mean grid north, which is up to 3° from true, and is turned by eye. */
  accuracy: 2,
  /** The same for magnetic north of an unknown place and year. Judged: it is within 20° where most people live. */
  magneticAccuracy: 10,
  /** That it was marked backwards, or is mere decoration. Judged. */
  wrongChance: 0.05,
} as const;

export const CHANCE = {
  /** That a picture is mirrored. Judged. */
  mirrored: 0.002,
  /** What is left of another model's chance once the user has forced one. A factor. Judged. */
  notForced: 0.1,
} as const;

/** Which projection a pinned picture is drawn in. Odds against the local plane of a small picture. All judged. */
export const FRAME = {
  /** Below this span few pictures are web maps, and it hardly matters. Metres. */
  webMapSpan: 20_000,
  /** The system that the user or the file names. */
  namedOdds: 3,
  largeLocalOdds: 0.7,
  smallWebMapOdds: 0.005,
  /** Screenshots are nearly always north-up, which tells them apart even with two pins. */
  northUpWebMapOdds: 1,
  turnedWebMapOdds: 0.1,
  /** A picture turned by less than this is north-up. Radians. */
  northUp: 0.004,
} as const;

/** An outlier's miss is spread evenly over its logarithm, and flat below a core. */
export const OUTLIER = {
  /** The chance that a pin is on the wrong spot. Simulated. */
  pinChance: 0.05,
  /** The core for a pin, as a share of the picture's span. Simulated. */
  pinCore: 0.05,
  /** The chance that a known distance is mistyped or misplaced. Judged. */
  distanceChance: 0.03,
  /** The core for a distance, as a share of it. Judged. */
  distanceCore: 0.02,
  /** The core is at least this. Stated sigmas. Judged. */
  coreSigmas: 3,
  /** The range of the misses. E-folds. Judged: from a slip of the hand to a wrong unit. */
  range: 7,
  /** Pins that must remain for one to be called wrong, so that they still check each other. Judged. */
  minPinsLeft: 3,
} as const;

/** Pins and known distances that give different scales. */
export const SCALE_CONFLICT = {
  /** Its chance beforehand. Judged. */
  chance: 0.02,
  /** The core of the ratio's logarithm, as for an outlier. Judged. */
  core: 0.05,
  /** Sigmas of the difference. Two 95 % intervals stop overlapping between 1.96 and 2.77. Simulated. */
  sigmas: 2.6,
} as const;

/** The log-normal prior of each group's scatter. */
export const SCATTER = {
  /** Stated accuracies are believed until shown wrong: the median extra sigma, as a share of theirs. Simulated. */
  statedShare: 0.15,
  /** For a pin that states none, three sigmas in quadrature. Judged. First, in clicks. */
  unstatedClicks: 2,
  /** Second, in metres, but at most `unstatedMaxShare` of the span: few maps are read better. */
  unstatedMeters: 0.5,
  unstatedMaxShare: 0.01,
  /** Third, as a share of the span: maps of large areas are generalised. */
  unstatedShare: 0.001,
  /** The variance of the scatter's logarithm: one standard deviation is a factor of 4.5 in sigma. Simulated. */
  logVariance: 9,
  /** The least degrees of freedom in a margin. Student's t then has the 95 % point that the prior implies. */
  unstatedMinFreedom: 1.1,
  /** The same where an accuracy is stated, since the scatter is a small addition to it. Simulated. */
  statedMinFreedom: 2,
} as const;

/** Scatter that the references cannot account for is put down to the picture. */
export const DEFORMATION = {
  /** A pin of no stated accuracy can be this far off per axis by its own fault. Metres. Measured on real maps. */
  unstatedMeters: 1,
  /** Its scatter is worth a warning beyond this, which a phone's GPS explains, unless it is from a map. Metres. Judged. */
  unstatedWarnedMeters: 10,
  /** Both are at most this share of the span, unless distances vouch for the picture. Judged. */
  unstatedShare: 0.01,
  /** Both are at least this, by a loose click. Clicks. Judged. */
  unstatedClicks: 4,
  /** Scatter over stated variance: what a group explains itself, and what is worth a warning. Simulated. */
  statedPins: { explained: 3, warned: 4 },
  distances: { explained: 2, warned: 5 },
  pose: { explained: 2, warned: 3 },
  /** For pins of no stated accuracy, the variance that is worth a warning over that limit's square. Judged. */
  unstatedWarned: 2,
  /** The fit absorbs the broadest part, so residuals show only this share of the variance. Simulated. */
  seenShare: 0.6,
} as const;

export const CAMERA = {
  /** One sigma of a calibrated focal length, as a share of it. Judged from calibrations by checkerboard. */
  focalAccuracy: 0.005,
  /** One sigma of the principal point is half that of the focal length, and at most this share of it. Judged. */
  maxCenterShare: 0.01,
  /** The least sigma of stretch and shear: no plane is quite flat and no pixel quite square. Judged. */
  minSigma: 3e-4,
  /** Foreshortening per squared tilt, in focal lengths, which a gradient misses at no tilt. Simulated. */
  curvature: 0.35,
} as const;

/** One sigma of a consumer drone's sensors. All judged from makers' specifications. */
export const POSE = {
  /** The 68 % radius of its position. Metres. */
  accuracy: 4,
  /** Its compass. Degrees. */
  yaw: 5,
  /** Odds against the stated yaw: that it is wrong by half a turn, as DJI's can be, and by anything else. */
  reversedOdds: 0.1,
  anyYawOdds: 0.05,
  /** Its gimbal together with the ground's slope. Degrees. */
  level: 2.5,
  /** Its height counts from the take-off point, and the ground below is seldom at that level. */
  heightMeters: 2,
  heightShare: 0.05,
  /** Odds that the ground lies well above or below that point, and the height's sigma then, as a share of it. */
  unevenOdds: 0.5,
  unevenShare: 0.25,
  /** Stretch and tilt that the pose does not explain, such as uneven ground. A share. */
  shape: 1e-3,
} as const;

/**
 * The error that the pins of one match share, by what the picture was matched to. `scale` is one sigma of its scale,
 * and `shape` of one length against another, as shares. `shiftMargin` holds its position 95 % of the time, as a share
 * of the picture's longer side. Measured on real pairs, against check points on the ground.
 */
export const MATCH = {
  aerial: { scale: 0.012, shape: 0.018, shiftMargin: 0.02 },
  plan: { scale: 0.004, shape: 0.003, shiftMargin: 0.005 },
  /** The margin of a scale that may be the roofs', as a share. Measured: such fits needed up to 15 % more. */
  roofMargin: 0.18,
  /** The share of a known length's difference from such pins that stays in margins until it is checked. Measured. */
  unevenShare: 0.6,
  /** A drone's height tells of roofs once it makes the ground larger by this. Its sigmas. Judged on one camera. */
  roofSigmas: 1.5,
} as const;

/** Least median of squares, which finds the pins that agree. */
export const CONSENSUS = {
  /** Subsets for each pin that a model needs, squared: enough to hit a clean one with 40 % wrong. */
  tries: 4,
  /** Fits are ranked on at most this many pins, so that the cost stays linear. Judged. */
  maxRanked: 40,
  /** A pin agrees within this. Squared sigmas. Judged. */
  agreeing: 16,
  /** Or within this many times the median squared miss, where the pins scatter widely. Simulated. */
  agreeingMedians: 6,
  /** A mirrored fit must be this many times better, as pins along a line fit both. Judged. */
  mirrorPenalty: 4,
} as const;

/** Gauss-Newton. These trade time for the last digits of a score. All simulated. */
export const SOLVER = {
  maxRounds: 40,
  /** The rows count as linear until the steps since they were made could have bent the cost by this. */
  maxNonlinearity: 0.04,
  /** A step that lowers the cost by less than this needs no new rows. */
  smallGain: 1e-3,
  /** The same for the reported fit, which stops there. */
  finalGain: 1e-12,
  /** The scatter is estimated once a step would lower the cost by less than this share, or after some rounds. */
  nearShare: 0.3,
  roundsBeforeScatter: 8,
  /** A scatter has settled once its logarithm moves by less than this many of its own sigmas. */
  settledScatter: 0.3,
  settledCameraScatter: 0.1,
  /** With this many rows for each parameter, all of one group, each is taken to have the mean leverage. */
  manyRows: 8,
} as const;

/** How far the search goes. Gaps are in score, below the best fit. All simulated. */
export const SEARCH = {
  /** Fits within this gap are tried with every prior, up to `maxLeaders` of them. */
  leaderGap: 12,
  maxLeaders: 6,
  /** Fits within this gap are tried with a lens, up to `maxLensLeaders` of them. */
  lensGap: 3,
  maxLensLeaders: 3,
  /** Switching one reference is tried above this predicted gain, which an outlier's own scatter can hide. */
  minGain: -6,
  /** Single switches that are tried at each step: among few references, and among more than `manyReferences`. */
  switchesAmongFew: 5,
  switchesAmongMany: 2,
  manyReferences: 20,
  maxSteps: 12,
} as const;

/** When the search may skip hypotheses. Simulated against the search that skips none. */
export const PRUNING = {
  /** A fit is conclusive once this many pins agree, and this share of them. */
  minPins: 8,
  minShare: 0.75,
  /** And their scatter is below this many times the expected one. Variances. */
  maxScatter: 16,
  /** Hypotheses that are predicted this far below a conclusive fit are skipped. Score. */
  gap: 7,
} as const;

export const SELECTION = {
  /** A layout determines a model if an ordinary click changes its shape by less than this share. Simulated. */
  maxShapeError: 0.08,
  /** That click is one pixel, or on a small picture this share of its longer side. Judged. */
  clickShare: 1e-3,
  /** The odds that a model needs where the distances determine it only in part. Simulated. */
  partlyDeterminedOdds: 5,
  /**
   * A lens is corrected for once it explains the references this many times better than none, however likely it
   * was beforehand. Below that it only widens margins. Simulated.
   */
  lensEvidence: 20,
  /** The prior is dropped once the posterior variance is below this share of its own. Simulated. */
  informedShare: 0.1,
} as const;

export const MARGIN = {
  /** Rivals less likely than this cannot move a 95 % interval. Judged. */
  minChance: 0.002,
  /** It bounds the time for a figure. Simulated: more change no margin. */
  maxRivals: 12,
  /** The variance of a rotation that nothing fixes. With it a margin reaches the far side of the pin. Radians². */
  anyRotation: 1.25,
  /** Beyond a rival's horizon a figure could be anything: its sigma there, over the figure. Judged. */
  beyondHorizon: 10,
} as const;

/** Whether the references check each other. */
export const RELIABILITY = {
  /** A fault is noticed once it moves the residuals by this. Sigmas. Baarda's figure for 0.1 % false alarms and 80 % power. */
  sigmas: 4.13,
  /** A check counts if no unnoticed fault moves a long length by more than this. Margins. Simulated. */
  margins: 6,
  /** A tilt is tried in this many directions, and may hide in this many: two lengths always miss one. Simulated. */
  tiltDirections: 12,
  tiltsExcused: 1,
  /** A prior is no evidence, so a fit is checked under one this wide: just enough to keep it solvable. A share. Judged. */
  priorSigma: 10,
  /** An estimated lens stays unchecked while its k1 keeps more than this share of its prior's variance. Judged. */
  lensVarianceShare: 0.25,
} as const;

export const WARNING = {
  /** Scatter that leaves a long length worse than this share is put down to a mistake, and not to the picture. Judged. */
  maxDeformation: 0.3,
  /** It takes this many references of a group to tell a deformed picture from a mistake. Judged. */
  minForDeformation: 3,
  /** For pins it takes more, since any misplaced one of three looks like a deformed picture. */
  minPinsForDeformation: 4,
  /** A drone's height is questioned beyond this factor, where a wrong unit is as likely as a hill. Judged. */
  heightFactor: 1.5,
  /** A reference is named as a suspect above this chance of being wrong. Judged. */
  suspectChance: 0.1,
  /** The camera is said not to fit below this chance. Judged. */
  minCameraChance: 0.2,
  /** A margin of rotation above this is plain to see on the map. Degrees. Judged. */
  visibleRotation: 5,
  /** Modern datums are tied to WGS84 about this well, which no map shows. Metres. Judged. */
  goodDatum: 2,
} as const;

/** References that test a calibration without being part of it. */
export const CHECK_POINT = {
  /** One true value in twenty falls outside its margin, but hardly any outside this many. Margins. */
  tolerance: 1.5,
  /** A length confirms a stated scale if it would have shown an error of this share. Real prints were off by 1.7 % or more. */
  enoughShare: 0.01,
} as const;

/** Polynomials and splines. */
export const WARP = {
  /** Of more pins, this many are fitted: a spline's cost grows with their cube. docs/limits.md states it. Judged. */
  maxPins: 1000,
  /** At most about this many pins are left out in turn, so that the cost stays quadratic. Judged. */
  maxTrials: 120,
  /** The shares of the misses that smooth bending might account for, all equally likely. Simulated. */
  bendingShares: [0.03, 0.15, 0.3, 0.5, 0.7, 0.85, 0.97],
  /** Neighbouring trials share their pins, so each counts for this much. Simulated. */
  trialWeight: 0.5,
  /** A pin is named once its squared miss is this many times the median one, and `minSuspect` variances. */
  suspectMedians: 25,
  minSuspect: 3,
  /** With no more than this many pins to spare, a flat fit's misses say more about the bending. Simulated. */
  fewSpare: 2,
} as const;

/** When `auto` takes a spline. Measured on real maps, and simulated on true ones so that noise seldom passes. */
export const AUTO_SPLINE = {
  minPins: 8,
  /** With more, a spline is only advised: each edit would take over a frame. docs/limits.md states it. */
  maxPins: 100,
  /** Its root mean square miss of pins left out must be below this share of the rigid model's. */
  errorShare: 0.7,
  /** And it must miss at least this share of the pins by less. */
  gainingShare: 0.6,
} as const;

/**
 * How near a photo's horizon the ground is still of use, as the least inverse depth: 1 among the references and
 * 0 on the horizon. All judged by eye.
 */
export const HORIZON = {
  /** To quote a typical margin from. */
  typical: 0.5,
  /** To give room in the straightened view. */
  straightened: 0.4,
  /** To fit the map's view to. */
  framed: 0.35,
  /** To place a reference on. */
  referenced: 0.3,
  /** To export. */
  exported: 0.25,
  /** To locate the picture by. */
  located: 0.1,
  /** To draw at all. */
  drawn: 0.04,
} as const;
