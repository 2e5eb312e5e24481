import type ExifReader from 'exifreader';
import type { Pose } from '../../calibration/types.js';
import { isPosition } from '../../geodesy/checks.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import type { LngLat } from '../../geodesy/types.js';
import { numberIn, positionIn } from '../geotag.js';
import type { Note } from './context.js';

/** Degrees. Nearer the horizon than this, a small error of the gimbal is a huge one on the ground. */
const MAX_PITCH = -20;
/** Metres above the take-off point. */
const MIN_HEIGHT = 3;

/** How the gimbal's yaw is checked against the aircraft's. Degrees. All judged. */
const YAW = {
  /** They differ by less than this in ordinary flight. */
  agreeing: 20,
  /** Beyond this the gimbal's is taken to be reversed, as it was in 6 of 18 photos of one real flight. */
  reversed: 135,
  /** Within this of straight down, a camera has no reason to face backwards. */
  nadir: 10,
  /** A sigma wide enough to cover both directions. */
  eitherWay: 90,
} as const;

const isNadir = ({ pitch }: Pose): boolean => Math.abs(pitch + 90) <= YAW.nadir;

/** Near straight down, DJI may write an aim with its yaw and its roll both half a turn off. */
function rolledUpright(pose: Pose): Pose {
  const { yaw, pitch, roll = 0 } = pose;
  if (!isNadir(pose) || Math.abs(unwrap(roll)) <= 90) return pose;
  return { ...pose, yaw: unwrap(yaw + 180), pitch: -180 - pitch, roll: unwrap(roll + 180) };
}

function withYawChecked(pose: Pose, flightYaw: number, note: Note): Pose {
  const apart = Math.abs(unwrap(pose.yaw - flightYaw));
  if (!(apart >= YAW.agreeing)) return pose;
  if (apart <= YAW.reversed) {
    note('read.headingsDiffer', { degrees: Math.round(apart) });
    return { ...pose, yawAccuracy: apart / 2 };
  }
  note('read.headingReversed');
  if (!isNadir(pose)) return { ...pose, yaw: flightYaw, yawAccuracy: YAW.eitherWay };
  // The difference that remains after reversing the yaw widens its sigma, as any other does.
  const left = 180 - apart;
  return { ...pose, yaw: flightYaw, ...(left >= YAW.agreeing && { yawAccuracy: left / 2 }) };
}

/** The position in EXIF, else the copy in XMP, which outlives a conversion. Some drones misspell its name. */
function positionOf(tags: ExifReader.ExpandedTags): LngLat | undefined {
  const { xmp } = tags;
  const copy = [xmp?.GpsLongitude ?? xmp?.GpsLongtitude, xmp?.GpsLatitude].map(numberIn);
  return (
    positionIn(tags)?.lngLat ??
    (isPosition(copy) && Math.abs(copy[0]) <= 180 && copy.some(Boolean) ? copy : undefined)
  );
}

/** The camera's position and attitude, as DJI and Autel write them into XMP. A note says why they cannot be used. */
export function poseIn(tags: ExifReader.ExpandedTags, hasCamera: boolean, note: Note): Pose | undefined {
  const [height, yaw, pitch, roll, flightYaw] = [
    'RelativeAltitude',
    'GimbalYawDegree',
    'GimbalPitchDegree',
    'GimbalRollDegree',
    'FlightYawDegree',
  ].map((name) => numberIn(tags.xmp?.[name]));
  if ([height, pitch].every(Number.isNaN)) return undefined;
  const lngLat = positionOf(tags);
  const faults = [
    ['read.gimbalZeros', pitch === 0 && !yaw && !roll],
    ['read.droneIncomplete', !(height < 1e5 && pitch >= -120 && Math.abs(yaw) <= 360)],
    ['read.droneTooLow', height < MIN_HEIGHT],
    ['read.droneLevel', pitch > MAX_PITCH],
    ['read.droneWithoutPosition', !lngLat],
    ['read.droneWithoutCamera', !hasCamera],
  ] as const;
  const [fault] = faults.find(([, applies]) => applies) ?? [];
  if (fault) return void note(fault);
  const pose = rolledUpright({ lngLat: lngLat!, height, yaw, pitch, roll: roll || 0 });
  return Math.abs(flightYaw) <= 360 ? withYawChecked(pose, flightYaw, note) : pose;
}
