import 'geo-image-measure';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

// From version 19, React sets properties and listens to events on custom elements.
function App() {
  const [meters, setMeters] = useState();
  return (
    <>
      <geo-image-measure
        src="/plan.png"
        tool="ruler"
        onmeasure-end={({ detail }) => setMeters(detail.measurement.value)}
      />
      <output>{meters?.toFixed(1)} m</output>
    </>
  );
}

createRoot(document.querySelector('#app')).render(<App />);
