// What the functions of the mouse, the tablet and the camera give.

struct MouseStatus {
  int viewNum, viewX, viewY;
  V3d atFront, atRear, atMiddle;
  bool lbDown, lbPushed, lbReleased;
};

struct TabletStatus {
  bool connected;
  int viewX, viewY;
  float azimuth, altitude;
  double pressure;
  unsigned int cursorT, buttonState;
  V3d atFront, atRear;
};

struct CameraPosition {
  V3f position, lookat, head, left, up;
  float scale;
};

module MouseInsPos(MouseStatus);
module Terrain(CameraPosition);
