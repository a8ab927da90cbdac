version: 1
title: Descent Lab
footer: Descent Lab is free software under the MIT licence. Every run happens on your own device.
