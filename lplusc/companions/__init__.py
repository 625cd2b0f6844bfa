"""The formats of the files that accompany a model, as on lpfg's command line.

Nothing here touches the disk: `CompanionFiles` holds their content, which travels with a generated
module and with a result.
"""
