import { serveRaster } from './serve-raster.js';

// This applies the EXIF orientation.
serveRaster((blob) => createImageBitmap(blob));
