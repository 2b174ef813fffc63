"""The one painter of the chart, layer by layer."""
