"""The look of a model that has no view file: flat colours, in a window fitted to the drawing."""
