uniform sampler2D image;
uniform bool isTextured, culls;
in vec4 front, back;
in vec2 texturePoint;
in float isLine;

void main() {
  bool isFront = gl_FrontFacing || isLine > 0.5;
  vec4 colour = isFront ? front : back;
  if (isTextured) colour *= texture(image, texturePoint);
  if (colour.a <= 0.1 || (culls && !isFront)) discard;
  gl_FragColor = colour;
}
