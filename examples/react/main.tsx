import 'geo-image-measure/react';
import type { GeoImageMeasure, GroupTotal } from 'geo-image-measure';
import { formatArea, formatLength } from 'geo-image-measure/core';
import { useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

/** Figures are in metres and square metres, and null while there are none. */
function describe(totals: GroupTotal[]): string {
  const figures = totals.flatMap(({ length, area }) => [
    length && formatLength(length.value, { margin: length.margin }),
    area && formatArea(area.value, { margin: area.margin }),
  ]);
  return figures.filter(Boolean).join(' and ') || 'nothing yet';
}

function App() {
  const element = useRef<GeoImageMeasure>(null);
  const [totals, setTotals] = useState<GroupTotal[]>([]);
  const [canUndo, setCanUndo] = useState(false);
  return (
    <>
      <geo-image-measure
        ref={element}
        src="plan.svg"
        tool="length"
        onproject-change={() => setTotals(element.current!.totals)}
        onhistory-change={({ detail }) => setCanUndo(detail.canUndo)}
      />
      <p>
        Measured: <output>{describe(totals)}</output>{' '}
        <button disabled={!canUndo} onClick={() => element.current!.undo()}>
          Take back
        </button>
      </p>
    </>
  );
}

createRoot(document.querySelector('#app')!).render(<App />);
