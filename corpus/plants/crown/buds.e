executable: honda81 buds.spec
communication type: files
turtle position: %f %f %f
