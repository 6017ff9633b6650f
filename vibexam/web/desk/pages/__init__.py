"""One module a page, with a blueprint `routes` and its templates in a folder of its name.

A page about one exam makes its blueprint with `frame.exam_routes`. One that is a step also has a `STEP`.
Each is listed in `app.py`.
"""
