// The page: its panes, and the choice of a frame.
const [play, slider, number, status, reset] = ["play", "frame", "number", "status", "reset"].map((id) =>
  document.getElementById(id),
);

async function textureOf(png) {
  const texture = await new THREE.TextureLoader().loadAsync(`data:image/png;base64,${png}`);
  texture.wrapS = texture.wrapT = THREE.RepeatWrapping;
  texture.magFilter = THREE.NearestFilter;
  return texture;
}

async function start(scene) {
  const canvas = document.querySelector("canvas"), last = scene.frames.length - 1;
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true, preserveDrawingBuffer: true });
  renderer.sortObjects = false;
  const textures = await Promise.all(scene.textures.map(textureOf));
  const panes = scene.windows.map((settings) => new Pane(settings, scene, textures, redraw));
  let isPlaying = false, isLoading = false, shown = null;

  function redraw() {
    renderer.setScissorTest(false);
    renderer.setClearColor(new THREE.Color(...scene.border.map((part) => part / 255)));
    renderer.clear();
    renderer.setScissorTest(true);
    renderer.setClearColor(new THREE.Color(...scene.background));
    for (const pane of panes) pane.draw(renderer);
  }

  function resize() {
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(canvas.clientWidth, canvas.clientHeight, false);
    for (const pane of panes) pane.controls.handleResize();
    redraw();
  }

  // Frames that the slider passes while one is being unpacked are skipped.
  async function followSlider() {
    if (isLoading) return;
    isLoading = true;
    while (shown !== slider.valueAsNumber) {
      const frame = scene.frames[(shown = slider.valueAsNumber)];
      const geometries = await Promise.all(frame.contents.map((content) => geometryOf(content, scene)));
      panes.forEach((pane, n) => pane.show(geometries[n], frame.contents[n].labels));
      redraw();
      const skipping = scene.stride > 1 ? ` (one frame in ${scene.stride} fits in the page)` : "";
      if (last > 0) number.value = `${frame.number + 1} / ${scene.frames[last].number + 1}${skipping}`;
    }
    isLoading = false;
  }

  function setPlaying(playing) {
    isPlaying = playing;
    play.textContent = playing ? "Pause" : "Play";
  }

  function step() {
    if (!isPlaying || isLoading) return;
    slider.value = (slider.valueAsNumber + 1) % (last + 1);
    if (slider.valueAsNumber === last) setPlaying(false);
    followSlider();
  }

  Object.assign(slider, { max: last, value: last, hidden: last === 0 });
  play.hidden = last === 0;
  play.onclick = () => setPlaying(!isPlaying);
  slider.oninput = () => {
    setPlaying(false);
    followSlider();
  };
  reset.onclick = () => {
    for (const { camera, controls } of panes) {
      camera.zoom = 1;
      controls.reset();
    }
  };
  if (last > 0) setInterval(step, scene.interval);
  renderer.setAnimationLoop(() => panes.forEach((pane) => pane.controls.update()));
  await followSlider();
  new ResizeObserver(resize).observe(canvas);
  resize();
  status.textContent = "Drag to turn, scroll to zoom, right-drag to move";
}

start(JSON.parse(document.getElementById("scene").textContent)).catch((error) => {
  status.textContent = `This page needs a browser with WebGL 2: ${error.message}`;
  throw error;
});
