"""The Matplotlib backend that makes `plt.show()` draw in the console."""
from matplotlib.backends.backend_agg import FigureCanvasAgg as FigureCanvas

import inline_code_suite

__all__ = ['FigureCanvas', 'show']


def show(*_values, **_options):
    from matplotlib import pyplot

    for number in pyplot.get_fignums():
        figure = pyplot.figure(number)
        titles = (axes.get_title() for axes in figure.axes)
        inline_code_suite.show(figure, next(filter(None, titles), 'Plot'))
    pyplot.close('all')
