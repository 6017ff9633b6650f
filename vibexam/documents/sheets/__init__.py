"""The answer sheet that is scanned: its geometry, its codes and its pages."""
