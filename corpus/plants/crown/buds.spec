radius: 0.25
3d case: on
