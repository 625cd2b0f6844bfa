// One of the view file's windows, with its own camera.
const MATERIAL_WORDS = 14, ORDER_BIAS = 1e-4;
const vector = (numbers) => new THREE.Vector3(...numbers);

class Pane {
  constructor(settings, scene, textures, redraw) {
    Object.assign(this, { settings, scene, labels: [] });
    this.element = document.querySelector("main").appendChild(document.createElement("div"));
    this.element.className = "window";
    const [left, top, width, height] = settings.place.map((part) => `${100 * part}%`);
    Object.assign(this.element.style, { left, top, width, height, font: scene.font });

    const Camera = settings.isPerspective ? THREE.PerspectiveCamera : THREE.OrthographicCamera;
    const [, up, back] = settings.axes.map(vector), camera = (this.camera = new Camera());
    camera.position.copy(vector(settings.eye));
    camera.up.copy(up);
    const controls = (this.controls = new THREE.TrackballControls(camera, this.element));
    controls.target.copy(camera.position).addScaledVector(back, -settings.distance);
    controls.target0.copy(controls.target);
    Object.assign(controls, { staticMoving: true, rotateSpeed: 2.5, panSpeed: 1 });
    controls.update();
    controls.addEventListener("change", redraw);
    camera.updateMatrixWorld();
    this.firstPose = camera.matrixWorld.clone();

    const table = new Float32Array(scene.materials), rows = table.length / MATERIAL_WORDS;
    const materials = new THREE.DataTexture(table, MATERIAL_WORDS, rows, THREE.RedFormat, THREE.FloatType);
    materials.needsUpdate = true;
    this.uniforms = {
      lamps: { value: settings.lamps },
      lampsToEye: { value: new THREE.Matrix4() },
      materials: { value: materials },
      pixels: { value: new THREE.Vector2() },
      depthBias: { value: 0 },
      culls: { value: scene.culls },
    };
    const finishes = [null, ...textures].map((image) => this.finish(image));
    this.mesh = new THREE.Mesh(new THREE.BufferGeometry(), finishes);
    this.mesh.frustumCulled = false;
  }

  finish(image) {
    return new THREE.ShaderMaterial({
      vertexShader: document.getElementById("vertex-shader").textContent,
      fragmentShader: document.getElementById("fragment-shader").textContent,
      defines: { LAMP_COUNT: this.settings.lamps.length },
      uniforms: { ...this.uniforms, image: { value: image }, isTextured: { value: image !== null } },
      side: THREE.DoubleSide,
      depthTest: this.scene.testsDepth,
      depthFunc: this.scene.laterOnTop ? THREE.LessEqualDepth : THREE.LessDepth,
      // Blended in the order of drawing, as in lpfg, where three.js would sort.
      blending: THREE.CustomBlending,
      blendSrcAlpha: THREE.ZeroFactor,
      blendDstAlpha: THREE.OneFactor,
    });
  }

  show(geometry, labels) {
    this.mesh.geometry.dispose();
    this.mesh.geometry = geometry;
    const bias = this.scene.laterOnTop ? -ORDER_BIAS : ORDER_BIAS;
    this.uniforms.depthBias.value = bias / (geometry.attributes.position.count || 1);
    for (const { element } of this.labels) element.remove();
    this.labels = labels.map(([place, text, colour]) => {
      const element = this.element.appendChild(document.createElement("span"));
      element.textContent = text;
      element.style.color = `rgb(${this.scene.inks[colour]})`;
      return { element, place: vector(place) };
    });
  }

  // All that the picture shows stays in view, whatever the shape of the window.
  fitCamera(aspect) {
    const { camera, settings } = this, away = camera.position.distanceTo(this.controls.target);
    const top = Math.max(settings.reach[1], settings.reach[0] / aspect), right = top * aspect;
    const far = away + 2 * settings.depth;
    if (settings.isPerspective) {
      Object.assign(camera, { aspect, fov: (360 / Math.PI) * Math.atan(top), near: away / 50, far });
    } else {
      Object.assign(camera, { left: -right, right, top, bottom: -top, near: 2 * away - far, far });
    }
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }

  draw(renderer) {
    const { left, bottom, width, height } = this.element.getBoundingClientRect();
    const bounds = [left, renderer.domElement.clientHeight - bottom, width, height];
    this.fitCamera(width / height);
    this.uniforms.pixels.value.set(width, height);
    if (!this.scene.lightsFollow) {
      this.uniforms.lampsToEye.value.multiplyMatrices(this.camera.matrixWorldInverse, this.firstPose);
    }
    renderer.setViewport(...bounds);
    renderer.setScissor(...bounds);
    renderer.render(this.mesh, this.camera);
    for (const { element, place } of this.labels) {
      const { x, y, z } = place.clone().project(this.camera);
      element.hidden = Math.abs(z) > 1;
      Object.assign(element.style, { left: `${50 + 50 * x}%`, top: `${50 - 50 * y}%` });
    }
  }
}
